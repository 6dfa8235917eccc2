package riffle.companion.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import riffle.estimates.season.Season;
import riffle.files.intake.Intake;
import riffle.files.intake.Loading;
import riffle.files.table.Given;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;

/** The options with which a model is given a season's visits: from a data folder, or from tables that are read and not kept. */
final class SeasonSource {
    @Parameters(
            arity = "0..*",
            paramLabel = "PATH",
            description = "Trap tables, or a folder of them, as riffle import takes. Nothing is stored.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--zone", paramLabel = "ZONE", description = "With PATH: the zone of times that state none.")
    private String zone = "";

    @Option(
            names = "--season-start",
            paramLabel = "MONTH",
            description = "With PATH: the month, from 1 to 12, in which seasons begin.")
    private String seasonStart = "";

    @Option(
            names = "--accept-columns",
            description = "With PATH: confirm the meanings suggested for a table's columns. For more, import it first.")
    private boolean accept;

    @Mixin
    final TableOptions spelling = new TableOptions();

    @Mixin
    private final StoredSeason stored = new StoredSeason();

    @Nullable
    Path file() {
        return paths.isEmpty() ? null : paths.get(0);
    }

    /** Asks a question of the season while its records are open. */
    <T> T read(PrintWriter err, BiFunction<Records, Season, T> question) {
        if (paths.isEmpty() != stored.given()) {
            throw new BadInputException("Give either the PATH of a season's tables or --data DIR.");
        }
        if (paths.isEmpty()) {
            return QueuedRun.read(stored.data(), records -> question.apply(records, stored.among(records)));
        }
        Map<Given.Key, String> values = new EnumMap<>(spelling.values());
        values.putAll(stored.names());
        values.putAll(Map.of(Given.Key.ZONE, zone, Given.Key.SEASON_START, seasonStart));
        // riffle simulate keeps the records apart from the truth.
        List<Path> tables = paths.stream()
                .map(path -> Files.isDirectory(path.resolve("records")) ? path.resolve("records") : path)
                .toList();
        try (ScratchJournal scratch = new ScratchJournal();
                Bars bars = new Bars(err)) {
            Loading loading = new Intake(
                            FileOptions.sources(tables),
                            new Given(values, Map.of(), accept),
                            List.of(),
                            Instant.now(),
                            bars)
                    .load(scratch.journal, null, bars);
            loading.skipped().forEach(reason -> err.println("Passed over: " + reason));
            Set<String> said = new HashSet<>();
            loading.reports().forEach(report -> LoadingOutput.remarks(report, report.name() + ": ", said, err));
            if (loading.effects().isEmpty()) {
                throw new BadInputException("The tables could not be read, so nothing was estimated.");
            }
            return scratch.journal.read(records -> question.apply(records, stored.among(records)));
        }
    }
}
