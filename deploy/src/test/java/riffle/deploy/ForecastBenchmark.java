package riffle.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import riffle.protocol.journal.Journal;

/** Times the forecast page of a real station process, with the launcher's settings, over 10 simulated seasons of 200 days. */
final class ForecastBenchmark {
    private static final int FIRST_DAY = 280;
    private static final int LAST_DAY = 479;

    private ForecastBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path data = Path.of(arguments[0], "station");
        PastSeasons seasons;
        try (Journal journal = Journal.open(data, "trap", InstantSource.system())) {
            seasons = new PastSeasons(journal, false);
            seasons.addPast(journal, 10, FIRST_DAY, LAST_DAY);
        }
        Commands.riffle("estimate", "run-timing", "--data", data, "--store", "--json")
                .json();
        try (Journal journal = Journal.open(data, "trap", InstantSource.system())) {
            seasons.addLast(journal, FIRST_DAY, LAST_DAY);
        }
        Files.writeString(data.resolve("station.toml"), "name = \"trap\"\nnetwork_time = false\n");
        int port = Program.freePort();
        try (Program station = new Program(
                        Path.of(arguments[0], "station.log"),
                        "running at",
                        Map.of(),
                        Path.of("deploy/riffle").toAbsolutePath(),
                        "station",
                        "--data",
                        data,
                        "--listen",
                        "127.0.0.1",
                        "--port",
                        port)
                .start()) {
            Crew crew = new Crew(port);
            // As a crew would come to it.
            crew.read("/sites/" + seasons.site + "/season");
            for (int day : List.of(LAST_DAY, 300, 360, 378, 400, LAST_DAY)) {
                Duration cpu = station.cpu();
                long began = System.nanoTime();
                String page = crew.read("/sites/" + seasons.site + "/forecast?date="
                        + PastSeasons.CALENDAR.date(PastSeasons.LAST, day));
                if (!page.contains("Likely end")) {
                    throw new IllegalStateException("The page holds no forecast");
                }
                System.out.printf(
                        Locale.ROOT,
                        "With %d days counted: %.2f s, %.2f CPU s%n",
                        day - FIRST_DAY + 1,
                        (System.nanoTime() - began) / 1e9,
                        station.cpu().minus(cpu).toMillis() / 1e3);
            }
        }
    }
}
