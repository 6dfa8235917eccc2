package riffle.protocol.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.concurrent.CountDownLatch;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Sockets, plain or TLS, that work round two faults seen with Paho 1.2.5.
 *
 * <p>Nagle's delay adds some 90 ms to each batch and its receipt, so it is off. And when a peer accepts and at once
 * hangs up, as a tunnel does while the companion is down, Paho's reader can end before the thread that started it has
 * seen it run. That thread then waits for ever, one more for each attempt. So nothing is read until Paho has written,
 * which it does only once it has started.
 */
final class PahoSockets extends SocketFactory {
    private final @Nullable SSLSocketFactory tls;

    PahoSockets(@Nullable SSLSocketFactory tls) {
        this.tls = tls;
    }

    /** Has only what Paho uses. */
    private final class WriteFirstSocket extends Socket {
        private final CountDownLatch written = new CountDownLatch(1);
        private final Socket wire = new Socket();
        private Socket top = wire;

        @Override
        public void connect(SocketAddress address, int timeoutMs) throws IOException {
            wire.setTcpNoDelay(true);
            wire.connect(address, timeoutMs);
            if (tls != null && address instanceof InetSocketAddress peer) {
                SSLSocket secure = (SSLSocket) tls.createSocket(wire, peer.getHostString(), peer.getPort(), true);
                SSLParameters parameters = secure.getSSLParameters();
                parameters.setEndpointIdentificationAlgorithm("HTTPS");
                secure.setSSLParameters(parameters);
                wire.setSoTimeout(timeoutMs);
                secure.startHandshake();
                top = secure;
            }
        }

        @Override
        public synchronized void setSoTimeout(int timeoutMs) throws SocketException {
            wire.setSoTimeout(timeoutMs);
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new FilterInputStream(top.getInputStream()) {
                @Override
                public int read() throws IOException {
                    awaitWrite();
                    return in.read();
                }

                @Override
                public int read(byte[] bytes, int offset, int length) throws IOException {
                    awaitWrite();
                    return in.read(bytes, offset, length);
                }
            };
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return new FilterOutputStream(top.getOutputStream()) {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    written.countDown();
                    out.write(bytes, offset, length);
                }
            };
        }

        @Override
        public synchronized void close() throws IOException {
            written.countDown();
            // Not the TLS socket, whose goodbye can wait for ever on a dead link.
            wire.close();
            super.close();
        }

        private void awaitWrite() throws InterruptedIOException {
            try {
                written.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
    }

    @Override
    public Socket createSocket() {
        return new WriteFirstSocket();
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw connectsItself();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw connectsItself();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw connectsItself();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw connectsItself();
    }

    private static UnsupportedOperationException connectsItself() {
        return new UnsupportedOperationException("Paho connects its own sockets");
    }
}
