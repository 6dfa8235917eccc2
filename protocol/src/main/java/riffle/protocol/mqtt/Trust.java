package riffle.protocol.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * Which broker to believe. One that shows a listed certificate itself is believed at any address and date, since a Pi may not know
 * the date and an office's address can change. Any other must be vouched for, by name, by a listed authority or one that Java trusts.
 */
final class Trust extends X509ExtendedTrustManager {
    private final List<X509Certificate> listed;

    private Trust(List<X509Certificate> listed) {
        this.listed = listed;
    }

    static List<X509Certificate> certificates(String pem) {
        // As it is after being pasted into a settings file and indented.
        String tidy =
                pem.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
        try {
            return CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(tidy.getBytes(UTF_8)))
                    .stream()
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (CertificateException e) {
            throw new BadInputException(
                    "The broker's certificate cannot be read. Copy it whole, from its BEGIN line to its END line.");
        }
    }

    static SSLSocketFactory sockets(String pem) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {new Trust(certificates(pem))}, null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has TLS", e);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        if (!listed.contains(chain[0])) {
            authorities().checkServerTrusted(chain, type, socket);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        throw notUsed();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw notUsed();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        throw notUsed();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        throw notUsed();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        throw notUsed();
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    private X509ExtendedTrustManager authorities() throws CertificateException {
        try {
            KeyStore anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            for (X509Certificate anchor : Stream.concat(
                            listed.stream(), Arrays.stream(manager(null).getAcceptedIssuers()))
                    .toList()) {
                anchors.setCertificateEntry("anchor " + anchors.size(), anchor);
            }
            return manager(anchors);
        } catch (GeneralSecurityException | IOException e) {
            throw new CertificateException(e);
        }
    }

    private static X509ExtendedTrustManager manager(@Nullable KeyStore anchors) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(anchors);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }

    private static CertificateException notUsed() {
        return new CertificateException("Only a broker is checked, and only over a socket");
    }
}
