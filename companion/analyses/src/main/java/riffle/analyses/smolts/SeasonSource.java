package riffle.analyses.smolts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.Option.Trait;
import riffle.analyses.OptionList;
import riffle.analyses.Outcome;
import riffle.analyses.RunContext;
import riffle.analyses.input.ScratchJournal;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.files.intake.Intake;
import riffle.files.intake.Loading;
import riffle.files.intake.Remarks;
import riffle.files.table.Given;
import riffle.protocol.journal.Records;

/** Gives an analysis a season's visits: from stored records, or from tables that are read and not kept. */
final class SeasonSource {
    static final Input INPUT = new Input(Input.Stored.SEASON, Input.Tables.ANY, "Trap tables, as Riffle imports them.");

    private final StoredSeason stored;
    private final Option<Boolean> accept;

    SeasonSource(OptionList options) {
        options.add(CommonOptions.ZONE);
        stored = new StoredSeason(options, Trait.WITH_TABLES);
        options.add(CommonOptions.SEASON_START);
        accept = options.add(Option.tick("accept-columns", "Accept the meanings that Riffle suggests for the columns")
                .with(Trait.WITH_TABLES));
    }

    /** Asks a question of the season while its records are open. */
    <T> T read(Arguments given, RunContext context, BiFunction<Records, Season, T> question) {
        Function<Records, T> ask = records -> question.apply(records, stored.among(records, given));
        if (given.tableOrRecords().isEmpty()) {
            return context.read(given.data().orElseThrow(), ask);
        }
        Given told = stored.naming(given)
                .with(
                        Given.Key.SEASON_START,
                        given.find(CommonOptions.SEASON_START)
                                .map(Object::toString)
                                .orElse(""));
        // A simulator keeps the records apart from the truth.
        List<Path> tables = given.paths().stream()
                .map(path -> Files.isDirectory(path.resolve("records")) ? path.resolve("records") : path)
                .toList();
        try (ScratchJournal scratch = new ScratchJournal()) {
            Loading loading = new Intake(
                            Intake.sources(tables),
                            given.get(accept) ? told.acceptingColumns() : told,
                            List.of(),
                            context.now(),
                            context)
                    .load(scratch.journal, null, context);
            Remarks.of(loading, context::note);
            given.refuseIf(loading.effects().isEmpty(), "The tables could not be read, so nothing was estimated.");
            return scratch.journal.read(ask);
        }
    }

    /** A command fails where the season has no total. */
    static Outcome outcome(Result result) {
        return result.problems().isEmpty()
                ? Outcome.of(result)
                : Outcome.of(result)
                        .failing(result.title() + ". " + String.join("\n", result.problems())
                                + "\nFor another run, give --species or --season.");
    }
}
