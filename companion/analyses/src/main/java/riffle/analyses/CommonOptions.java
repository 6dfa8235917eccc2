package riffle.analyses;

import java.nio.file.Path;
import java.util.List;
import riffle.analyses.Option.Trait;
import riffle.estimates.result.Format;

/** The options that mean the same in every analysis that has them. */
public final class CommonOptions {
    public static final Option<Path> DATA =
            Option.file("data", "DIR", "A station's or companion's folder", "").with(Trait.COMMAND_ONLY);

    /** For an analysis that writes a record. The queue gives it the name of whoever asked for the run. */
    public static final Option<String> BY = Option.text("by", "NAME", "Who ran it", "For the record that it stores.")
            .with(Trait.COMMAND_ONLY);

    public static final Option<Long> SEED = Option.count(
                    "seed", "N", "Random seed", "The same seed gives the same figures. Usually 1.")
            .usually(1);

    /** For an analysis that draws nothing, so that a script can give every analysis a seed. */
    public static final Option<Long> UNUSED_SEED = SEED.with(Trait.COMMAND_ONLY, Trait.HIDDEN);

    public static final Option<String> ZONE = Option.text(
                    "zone", "ZONE", "Time zone", "For times that state none, such as America/Vancouver.")
            .with(Trait.WITH_TABLES, Trait.MAIN);

    public static final Option<Integer> SEASON_START = Option.integer(
                    "season-start", "MONTH", "Month in which a season begins", "From 1 to 12.")
            .with(Trait.WITH_TABLES);

    static final Option<String> DATE_ORDER = Option.text("date-order", "ORDER", "Order of dates", "")
            .choices(
                    "As the file shows",
                    "mdy",
                    "Month, day, year",
                    "dmy",
                    "Day, month, year",
                    "ymd",
                    "Year, month, day")
            .with(Trait.WITH_TABLES);

    static final Option<String> DECIMAL = Option.text("decimal", "MARK", "Decimal mark", "")
            .choices("As the file shows", "point", "Point", "comma", "Comma")
            .with(Trait.WITH_TABLES);

    static final Option<String> ENCODING = Option.text(
                    "encoding", "NAME", "Encoding", "For text that is not Unicode. Usually windows-1252.")
            .with(Trait.WITH_TABLES);

    static final Option<List<String>> SHEET = Option.text("sheet", "NAME", "Sheet of the workbook", "")
            .repeated(Option.Kind.TEXT)
            .with(Trait.WITH_TABLES);

    /** Every analysis has these, which settle how its tables are spelled. */
    public static final List<Option<?>> SPELLING = List.of(DATE_ORDER, DECIMAL, ENCODING, SHEET);

    private CommonOptions() {}

    public static Option<Integer> draws(int usual, String ofWhat) {
        return Option.integer(
                        "draws",
                        "N",
                        "Draws",
                        "More take longer, and steady the limits. Usually " + Format.COUNT.show(usual) + " " + ofWhat
                                + ".")
                .usually(usual);
    }
}
