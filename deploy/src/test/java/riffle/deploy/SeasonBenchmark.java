package riffle.deploy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Layout;

/**
 * Times the season's figure on Knights Landing's 22 seasons, with the launcher's settings: at a real station after each
 * entry, and as a command. A second argument names a folder into which they have already been imported.
 */
final class SeasonBenchmark {
    private static final Path LAUNCHER = Path.of("deploy/riffle").toAbsolutePath();
    private static final int ENTRIES = 30;

    private SeasonBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        Path data = Path.of(arguments[0], "station");
        if (arguments.length > 1) {
            Program.run(Map.of(), "", "cp", "-r", arguments[1], data).succeeded();
        } else {
            Path tables = Path.of(arguments[0], "tables");
            Program.run(
                            Map.of(),
                            "",
                            "unzip",
                            "-q",
                            "../shared/data/trap/knights-landing/knights_landing.zip",
                            "-d",
                            tables)
                    .succeeded();
            Program.run(Map.of(), "", LAUNCHER, "import", tables, "--data", data, "--zone", "America/Los_Angeles")
                    .succeeded();
        }
        // The first run saves its classes for the others.
        Program.run(Map.of(), "", LAUNCHER, "estimate", "season", "--data", data)
                .succeeded();
        report(
                "estimate season --data, with its cross-checks",
                times(
                        5,
                        () -> Program.run(Map.of(), "", LAUNCHER, "estimate", "season", "--data", data)
                                .succeeded()));
        atStation(Path.of(arguments[0]), data);
    }

    private static void atStation(Path folder, Path data) throws Exception {
        Layout layout = Journal.readFrom(data, Records::layout);
        String season = "/sites/" + layout.sites().get(0).id() + "/season?species=chinook&season=2026";
        RecordId visit = Journal.readFrom(
                data,
                records -> records.visits(layout.traps().get(0).id()).stream()
                        .reduce((earlier, later) -> later)
                        .orElseThrow()
                        .visit()
                        .id());
        Files.writeString(data.resolve("station.toml"), "name = \"trap\"\nnetwork_time = false\n");
        int port = Program.freePort();
        ExecutorService reader = Executors.newSingleThreadExecutor();
        try (Program station = new Program(
                        folder.resolve("station.log"),
                        "running at",
                        Map.of(),
                        LAUNCHER,
                        "station",
                        "--data",
                        data,
                        "--listen",
                        "127.0.0.1",
                        "--port",
                        port)
                .start()) {
            Crew crew = new Crew(port);
            Callable<String> count = () -> crew.enter("/visits/" + visit + "/catch", "species", "chinook", "count", 1);
            report("The first season page after a start", times(1, () -> crew.read(season)));
            report(
                    "An entry, and then the season page with the new figure",
                    times(ENTRIES, () -> count.call() + crew.read(season)));
            report("An entry alone", times(ENTRIES, count));
            Future<?> reading = reader.submit(() -> times(ENTRIES, () -> crew.read(season)));
            List<Double> meanwhile = new ArrayList<>();
            while (!reading.isDone()) {
                meanwhile.addAll(times(1, count));
                Thread.sleep(50);
            }
            reading.get();
            report("An entry while the figure is worked out again and again", meanwhile);
        } finally {
            reader.shutdownNow();
        }
    }

    /** In milliseconds. */
    private static List<Double> times(int repeats, Callable<?> work) throws Exception {
        List<Double> times = new ArrayList<>();
        for (int i = 0; i < repeats; i++) {
            long began = System.nanoTime();
            var unused = work.call();
            times.add((System.nanoTime() - began) / 1e6);
        }
        return times;
    }

    private static void report(String what, List<Double> times) {
        List<Double> sorted = times.stream().sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "%s: median %,.0f ms, longest %,.0f ms, of %d%n",
                what,
                sorted.get(sorted.size() / 2),
                sorted.get(sorted.size() - 1),
                sorted.size());
    }
}
