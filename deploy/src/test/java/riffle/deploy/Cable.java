package riffle.deploy;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import riffle.testing.Needs;

/** The far end of a real pseudo-terminal, made by socat, which can be unplugged and plugged in again. */
final class Cable implements AutoCloseable {
    final Path port;

    /** Everything the station has sent. */
    volatile String heard = "";

    private final Path socat = Needs.program("socat");
    private final Function<byte[], String> answer;
    private volatile Process process;

    Cable(Path port, Function<byte[], String> answer) throws IOException {
        this.port = port;
        this.answer = answer;
        plugIn();
    }

    void plugIn() throws IOException {
        Process started = new ProcessBuilder(socat.toString(), "pty,rawer,link=" + port, "stdio").start();
        process = started;
        await().until(() -> Files.exists(port));
        Thread listener = new Thread(() -> listen(started.getInputStream()));
        listener.setDaemon(true);
        listener.start();
    }

    synchronized void send(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
        process.getOutputStream().flush();
    }

    /** Sends a few bytes at a time, so that lines arrive split. */
    synchronized void dribble(String text) throws IOException, InterruptedException {
        for (int at = 0; at < text.length(); at += 13) {
            send(text.substring(at, Math.min(text.length(), at + 13)));
            Thread.sleep(5);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    private void listen(InputStream in) {
        byte[] buffer = new byte[256];
        try {
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                send(answer.apply(Arrays.copyOf(buffer, length)));
                synchronized (this) {
                    heard = heard + new String(buffer, 0, length, StandardCharsets.ISO_8859_1);
                }
            }
        } catch (IOException unplugged) {
            // That is the end of this cable.
        }
    }
}
