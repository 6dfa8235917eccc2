package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.protocol.journal.Json;

/** A model at work in a Java of its own, so that it can be stopped outright and can run out of memory alone. */
final class ModelProcess {
    /** Java's own, when it is told to exit on running out of memory. */
    static final int OUT_OF_MEMORY = 3;

    private static final Path NICE = Path.of("/usr/bin/nice");
    private static final long GRACE_SECONDS = 2;

    private final Process process;
    private volatile Stage stage = new Stage("Reading", 0);

    ModelProcess(RunFolder folder, Analysis analysis, List<String> javaOptions) throws IOException {
        List<String> command =
                new ArrayList<>(Files.isExecutable(NICE) ? List.of(NICE.toString(), "-n", "10") : List.of());
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:MaxRAMPercentage=40",
                "-XX:+ExitOnOutOfMemoryError",
                // Scratch files go in the run's folder, which is cleared even after a kill.
                // SQLite's library stays out of it, since it needs a disk that allows programs.
                "-Djava.io.tmpdir=" + folder.path(),
                "-Dorg.sqlite.tmpdir=" + System.getProperty("java.io.tmpdir")));
        if (!analysis.slow()) {
            // A short run ends sooner without the optimising compiler.
            command.add("-XX:TieredStopAtLevel=1");
        }
        command.addAll(javaOptions);
        command.add(ChildRun.class.getName());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.path().toFile())
                .redirectError(folder.notes().toFile());
        builder.environment()
                .put(
                        "CLASSPATH",
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                                .map(entry -> new File(entry).getAbsolutePath())
                                .collect(Collectors.joining(File.pathSeparator)));
        process = builder.start();
    }

    Stage stage() {
        return stage;
    }

    /** Follows its progress to the end, and returns its exit status; or kills it at the limit, and returns none. */
    OptionalInt await(Duration limit) {
        CompletableFuture<Boolean> overdue = process.onExit()
                .orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS)
                .handle((ended, late) -> {
                    if (late != null) {
                        process.destroyForcibly();
                    }
                    return late != null;
                });
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            lines.lines().forEach(line -> Json.read(line, Stage.class).ifPresent(told -> stage = told));
        } catch (IOException | UncheckedIOException stopped) {
            // The exit status says how it ended.
        }
        int status = process.onExit().join().exitValue();
        return (status != 0 && overdue.join()) ? OptionalInt.empty() : OptionalInt.of(status);
    }

    /** Returns once it has ended. */
    void stop() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join();
    }
}
