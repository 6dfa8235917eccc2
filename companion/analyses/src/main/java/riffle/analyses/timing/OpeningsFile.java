package riffle.analyses.timing;

import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import riffle.analyses.input.TableFile;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Rows;
import riffle.models.timing.Opening;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads a table of fishery openings. */
public final class OpeningsFile {
    private static final String NEEDS =
            "the columns fishery, start and end, and where each lies: sea_km and river_km below the counting site, or upstream_km above it";
    private static final List<String> PLACES = List.of("sea_km", "river_km", "upstream_km");
    private static final int MOST_OPENINGS = 1000;
    private static final Map<String, String> SPELLINGS = TableFile.spellings(Map.of(
            "fishery", "fishery name opening",
            "start", "start from open opens startdate firstday",
            "end", "end to close closes enddate lastday",
            "route", "route",
            "sea_km", "seakm sea marinekm marine",
            "river_km", "riverkm river",
            "upstream_km", "upstreamkm upstream",
            "length_km", "lengthkm length"));

    private OpeningsFile() {}

    /**
     * An opening with no time of day is open for the whole of its first and last days.
     *
     * @param notes told of whatever is passed over
     */
    public static List<Opening> read(Path file, Given given, Consumer<String> notes) {
        TableFile table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
        table.require(
                NEEDS,
                "fishery",
                "start",
                "end",
                PLACES.stream().filter(table::has).findFirst().orElse("river_km"));
        table.otherHeadings().forEach(heading -> notes.accept(file + ": the column \"" + heading + "\" is not used."));
        if (table.rows().isEmpty() || table.rows().size() > MOST_OPENINGS) {
            throw table.headerMistake("there must be from 1 to 1,000 openings below the header.");
        }
        return table.rows().stream().map(row -> opening(table, row)).toList();
    }

    private static Opening opening(TableFile table, Line row) {
        Moment start = table.moment(row, "start");
        Moment end = table.moment(row, "end");
        Function<String, OptionalDouble> km =
                column -> table.has(column) ? table.number(row, column, 10_000) : OptionalDouble.empty();
        if (PLACES.stream().map(km).allMatch(OptionalDouble::isEmpty)) {
            throw table.mistake(row, "it has no distance. For a fishery at the counting site, enter 0.");
        }
        List<Double> places =
                PLACES.stream().map(column -> km.apply(column).orElse(0)).toList();
        double length = km.apply("length_km").orElse(0);
        String route = table.cell(row, "route");
        try {
            return new Opening(
                    Text.name("Its fishery's name", table.cell(row, "fishery")),
                    start.time() == null ? start.date().atStartOfDay() : start.local(),
                    // A spreadsheet gives a plain date a time of midnight.
                    end.time() == null || end.time().equals(LocalTime.MIDNIGHT)
                            ? end.date().plusDays(1).atStartOfDay()
                            : end.local(),
                    Rows.missing(route) ? null : Text.tidy(route),
                    places.get(0),
                    places.get(1),
                    places.get(2),
                    length);
        } catch (BadInputException e) {
            throw table.mistake(row, String.valueOf(e.getMessage()));
        }
    }
}
