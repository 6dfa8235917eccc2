package riffle.fieldbook.server;

import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The port on which pages are served over TLS. */
final class HttpsConnector {
    private HttpsConnector() {}

    static ServerConnector at(
            InetSocketAddress address, SSLContext certificate, Server jetty, HttpConfiguration plain) {
        SslContextFactory.Server tls = new SslContextFactory.Server();
        tls.setSslContext(certificate);
        HttpConfiguration secure = new HttpConfiguration(plain);
        // An office machine is reached by names that its own certificate cannot foresee. The browser checks the name.
        secure.addCustomizer(new SecureRequestCustomizer(/* sniHostCheck= */ false));
        ServerConnector connector = new ServerConnector(jetty, tls, new HttpConnectionFactory(secure));
        connector.setHost(address.getAddress().getHostAddress());
        connector.setPort(address.getPort());
        return connector;
    }
}
