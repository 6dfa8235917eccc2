package riffle.companion.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigInteger;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Date;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.SavedText;
import riffle.protocol.sqlite.WholeFile;

/**
 * The files in a companion's {@code tls} folder. Its own key and certificate are made when first needed, and never run out, since
 * renewing them would mean a visit to every station.
 */
public final class Certificates {
    private static final String OWN = "companion.pem";
    private static final String PAGES = "pages.pem";
    private static final String OUTSIDE_BROKER = "broker.pem";
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN CERTIFICATE-----[\\w+/=\\s]+-----END CERTIFICATE-----");

    private final Path folder;

    public Certificates(Path data) {
        folder = data.resolve("tls");
    }

    /** What stations are to trust: the companion's certificate, and that of an outside broker or its authority. */
    public String trust() {
        return Stream.of(own(), folder.resolve(OUTSIDE_BROKER))
                .filter(Files::exists)
                .map(Certificates::certificatesIn)
                .collect(Collectors.joining());
    }

    public SSLContext forBroker() {
        return serving(own());
    }

    /** A certificate that browsers trust can be put in place of the companion's own. */
    public SSLContext forPages() {
        return serving(pagesFile());
    }

    /** As a browser shows it, for someone who is asked whether to trust the pages. */
    public String pagesFingerprint() {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(chain(pagesFile())[0].getEncoded()));
        } catch (GeneralSecurityException e) {
            throw unusable(pagesFile(), e);
        }
    }

    private Path pagesFile() {
        return Files.exists(folder.resolve(PAGES)) ? folder.resolve(PAGES) : own();
    }

    /** Under a lock, since {@code enroll} and {@code serve} may both be starting. */
    private Path own() {
        Path file = folder.resolve(OWN);
        synchronized (Certificates.class) {
            if (!Files.exists(file)) {
                try (FileChannel lock = FileChannel.open(
                        Files.createDirectories(folder).resolve(".lock"),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.WRITE)) {
                    if (lock.lock().isValid() && !Files.exists(file)) {
                        WholeFile.write(file, make());
                    }
                } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
                    throw new BadInputException(file + " cannot be made: " + e.getMessage());
                }
            }
        }
        return file;
    }

    private static String make() throws GeneralSecurityException, IOException, OperatorCreationException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(new ECGenParameterSpec("secp256r1"));
        KeyPair keys = generator.generateKeyPair();
        X500Name name = new X500Name("CN=Riffle companion " + Secrets.fresh().substring(0, 8));
        StringWriter text = new StringWriter();
        try (JcaPEMWriter pem = new JcaPEMWriter(text)) {
            pem.writeObject(new JcaPKCS8Generator(keys.getPrivate(), null));
            pem.writeObject(new JcaX509v3CertificateBuilder(
                            name,
                            new BigInteger(Secrets.fresh().substring(0, 30), 16),
                            Date.from(Instant.EPOCH),
                            Date.from(Instant.parse("9999-12-31T23:59:59Z")),
                            name,
                            keys.getPublic())
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                    .addExtension(Extension.subjectAlternativeName, false, addresses())
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
        }
        return text.toString();
    }

    /** Stations do not need these. They let other programs check the certificate in the usual way. */
    private static GeneralNames addresses() throws SocketException {
        return new GeneralNames(Stream.concat(
                        Stream.of(new GeneralName(GeneralName.dNSName, "localhost")),
                        NetworkInterface.networkInterfaces()
                                .flatMap(NetworkInterface::inetAddresses)
                                .filter(address -> !address.isLinkLocalAddress())
                                .map(address -> new GeneralName(
                                        GeneralName.iPAddress,
                                        address.getHostAddress().replaceFirst("%.*", ""))))
                .toArray(GeneralName[]::new));
    }

    private static SSLContext serving(Path file) {
        try {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setKeyEntry("riffle", key(file), new char[0], chain(file));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, new char[0]);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw unusable(file, e);
        }
    }

    private static PrivateKey key(Path file) throws IOException {
        try (PEMParser pem = new PEMParser(new StringReader(read(file)))) {
            for (Object part = pem.readObject(); part != null; part = pem.readObject()) {
                Object key = part instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : part;
                if (key instanceof PrivateKeyInfo info) {
                    return new JcaPEMKeyConverter().getPrivateKey(info);
                }
            }
        }
        throw new IOException("it holds no unencrypted private key");
    }

    private static Certificate[] chain(Path file) throws CertificateException {
        return CertificateFactory.getInstance("X.509")
                .generateCertificates(
                        new ByteArrayInputStream(certificatesIn(file).getBytes(UTF_8)))
                .toArray(Certificate[]::new);
    }

    /** Never the key that may stand beside them. */
    private static String certificatesIn(Path file) {
        String found = CERTIFICATE
                .matcher(read(file))
                .results()
                .map(match -> match.group().replace("\r", "") + "\n")
                .collect(Collectors.joining());
        if (found.isEmpty()) {
            throw new BadInputException(file + " holds no certificate in PEM form.");
        }
        return found;
    }

    private static String read(Path file) {
        try {
            return SavedText.decode(Files.readAllBytes(file));
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    private static BadInputException unusable(Path file, Exception cause) {
        return new BadInputException(file + " cannot be used: " + cause.getMessage());
    }
}
