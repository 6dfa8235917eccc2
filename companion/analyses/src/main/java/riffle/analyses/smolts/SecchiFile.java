package riffle.analyses.smolts;

import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import riffle.analyses.input.TableFile;
import riffle.estimates.passage.SecchiCurves;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.protocol.record.Text;

/** Reads a trap's efficiency at a few Secchi depths, to be joined by straight lines. */
public final class SecchiFile {
    private static final String NEEDS =
            "the columns secchi_m, day and night, with efficiencies as shares such as 0.035";
    private static final Map<String, String> SPELLINGS = TableFile.spellings(
            Map.of("secchi_m", "secchim secchimetres secchimeters", "day", "day", "night", "night dark"));

    private SecchiFile() {}

    /** {@code notes} is told of whatever is passed over. */
    public static SecchiCurves read(Path file, Given given, Consumer<String> notes) {
        TableFile table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
        table.require(NEEDS, "secchi_m", "day", "night");
        NavigableMap<Double, Double> day = points(table, "day");
        NavigableMap<Double, Double> night = points(table, "night");
        return new SecchiCurves(
                "in " + file.getFileName() + " ("
                        + Text.digest(day + " " + night).substring(0, 8) + ")",
                SecchiCurves.through(day),
                SecchiCurves.through(night));
    }

    private static NavigableMap<Double, Double> points(TableFile table, String column) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (Line row : table.rows()) {
            double depth = table.number(row, "secchi_m", 100).orElse(-1);
            if (depth < 0) {
                throw table.mistake(row, "secchi_m needs a depth in metres.");
            }
            table.share(row, column).ifPresent(efficiency -> {
                if (efficiency <= 0 || efficiency > 1) {
                    throw table.mistake(
                            row, column + " must be a share above 0 and at most 1, such as 0.035 for 3.5%.");
                }
                if (points.put(depth, efficiency) != null) {
                    throw table.mistake(row, "its depth is given twice. Keep one.");
                }
            });
        }
        if (points.isEmpty()) {
            throw table.headerMistake("there is no efficiency under " + column + ".");
        }
        return points;
    }
}
