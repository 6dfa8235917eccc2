package riffle.fieldbook.web;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.server.WebServer;
import riffle.protocol.journal.Journal;

/** @deprecated Use {@link WebServer}. */
@Deprecated
public final class Fieldbook implements AutoCloseable {
    private final WebServer server;

    private Fieldbook(WebServer server) {
        this.server = server;
    }

    public static Fieldbook start(Journal journal, Host host, InetSocketAddress address) {
        return start(journal, host, address, null);
    }

    public static Fieldbook start(
            Journal journal, Host host, InetSocketAddress address, @Nullable SSLContext certificate) {
        return new Fieldbook(WebServer.start(journal, host, address, certificate));
    }

    public static String url(InetAddress listen, int port) {
        return WebServer.url(listen, port);
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        server.close();
    }
}
