package riffle.analyses.smolts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import riffle.analyses.input.TableFile;
import riffle.estimates.trap.Lengths;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.protocol.record.Text;

/** Reads fork lengths: a row for each fish, or for each length with a count. */
public final class LengthsFile {
    private static final String NEEDS =
            "the columns fork_length_mm and group (unmarked, marked, recaptured or not recaptured)";
    private static final double MOST_MM = 2000;
    private static final Map<String, String> SPELLINGS = TableFile.spellings(Map.of(
            "fork_length_mm", "forklengthmm forklength lengthmm length fl flmm",
            "group", "group fish",
            "stratum", "stratum strata",
            "count", "count n number"));

    private LengthsFile() {}

    /** {@code notes} is told of whatever is passed over. */
    public static List<Lengths.Measured> read(Path file, Given given, Consumer<String> notes) {
        TableFile table = TableFile.read(file, given, SPELLINGS, NEEDS, notes);
        table.require(NEEDS, "fork_length_mm", "group");
        List<Lengths.Measured> fish = new ArrayList<>();
        for (Line row : table.rows()) {
            OptionalDouble mm = table.number(row, "fork_length_mm", MOST_MM);
            if (mm.isEmpty()) {
                notes.accept(table.where(row) + " is passed over, since it has no length.");
            } else if (mm.getAsDouble() < 10 || mm.getAsDouble() > MOST_MM) {
                throw table.mistake(
                        row, "a fork length of " + table.cell(row, "fork_length_mm") + " is not from 10 to 2,000 mm.");
            } else {
                fish.add(new Lengths.Measured(
                        table.has("stratum") ? table.cell(row, "stratum").replaceFirst("^(\\d+)[.,]0+$", "$1") : "1",
                        group(table, row),
                        mm.getAsDouble(),
                        table.count(row, "count", List.of("count")).orElse(1),
                        1));
            }
        }
        return fish;
    }

    private static Lengths.Group group(TableFile table, Line row) {
        return Arrays.stream(Lengths.Group.values())
                .filter(group -> Header.key(Text.code(group)).equals(Header.key(table.cell(row, "group"))))
                .findFirst()
                .orElseThrow(() -> table.mistake(
                        row,
                        "group is \"" + table.cell(row, "group")
                                + "\", and must be unmarked, marked, recaptured or not recaptured."));
    }
}
