package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import riffle.testing.CommandOutcome;

/** A real process that a test starts, kills and starts again. */
final class Program implements AutoCloseable {
    private final ProcessBuilder command;
    private final Path log;
    private final String ready;
    private Process process;

    /** It is running once its output holds {@code ready}. */
    Program(Path log, String ready, Map<String, String> environment, Object... words) {
        this.log = log;
        this.ready = ready;
        command = new ProcessBuilder(Stream.of(words).map(Object::toString).toList())
                .directory(log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().putAll(environment);
    }

    static Program riffle(Path folder, String name, Map<String, String> environment, Object... arguments) {
        Stream<Object> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                // A killed process leaves its unpacked SQLite library behind.
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Riffle.class.getName());
        return new Program(
                folder.resolve(name + ".log"),
                "running at",
                environment,
                Stream.concat(java, Stream.of(arguments)).toArray());
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Runs a command to its end. All that it prints is in the outcome's {@code out}. */
    static CommandOutcome run(Map<String, String> environment, String input, Object... words)
            throws IOException, InterruptedException {
        ProcessBuilder command =
                new ProcessBuilder(Stream.of(words).map(Object::toString).toList()).redirectErrorStream(true);
        command.environment().putAll(environment);
        Process process = command.start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new CommandOutcome(process.waitFor(), printed, "");
    }

    void launch() throws IOException {
        process = command.start();
    }

    void signal(String name) throws IOException, InterruptedException {
        run(Map.of(), "", "sh", "-c", "kill -" + name + " " + pid()).succeeded();
    }

    Program start() throws IOException {
        launch();
        await().atMost(Duration.ofMinutes(3)).until(() -> output().contains(ready) || !process.isAlive());
        assertThat(output()).contains(ready);
        return this;
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    long pid() {
        return process.pid();
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** SIGKILL: no shutdown hook runs and no file is closed. */
    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** SIGTERM. */
    void stop() throws InterruptedException {
        process.destroy();
        assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("stops when asked").isTrue();
    }

    @Override
    public void close() {
        kill();
    }
}
