package riffle.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code riffle demo}. It returns the running demo, for the caller to close. */
@Command(
        name = "demo",
        description =
                "Replay a real season and a simulated telemetry study through three simulated stations and a companion, and load a real year of adult counts.",
        footer = "%nExample:%n  riffle demo")
final class DemoCommand implements Callable<AutoCloseable> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            defaultValue = "8080",
            paramLabel = "PORT",
            description =
                    "Port for the companion's pages; the stations take the next three. Default: ${DEFAULT-VALUE}.")
    private int port;

    @Override
    public AutoCloseable call() throws Exception {
        // The demo narrates the link's loss itself.
        System.setProperty("org.slf4j.simpleLogger.log.riffle", "error");
        Path folder = Files.createTempDirectory("riffle-demo-");
        Demo demo = new Demo(folder, spec.commandLine().getErr());
        AutoCloseable stop = () -> {
            demo.close();
            delete(folder);
        };
        try {
            spec.commandLine()
                    .getOut()
                    .println(demo.run(port) + "\nThe data is in " + folder + " until you stop the demo with Ctrl-C.");
        } catch (IOException | RuntimeException e) {
            stop.close();
            throw e;
        }
        return stop;
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
