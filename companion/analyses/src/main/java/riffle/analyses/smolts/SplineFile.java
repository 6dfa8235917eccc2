package riffle.analyses.smolts;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import riffle.analyses.input.TableFile;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.models.spline.SplineStratum;

/** Reads strata that may have gaps, delayed recaptures, clips and covariates. */
public final class SplineFile {
    private SplineFile() {}

    /**
     * Reads a file's strata in the order of its rows. Labels that are dates are respelled as 2010-05-11.
     *
     * @param covariates headings of the table
     * @param notes told of whatever is passed over
     */
    public static List<SplineStratum> read(Path file, Given given, List<String> covariates, Consumer<String> notes) {
        StrataRows rows = new StrataRows(file, given, notes);
        TableFile table = rows.table;
        Map<String, String> headings =
                covariates.stream().distinct().collect(Collectors.toMap(name -> name, name -> heading(table, name)));
        List<String> labels = rows.lines.stream().map(rows::label).toList();
        Map<String, LocalDate> dates = table.dates(labels).orElse(Map.of());
        List<SplineStratum> strata = new ArrayList<>();
        for (Line row : rows.lines) {
            String label = rows.label(row);
            OptionalLong released = rows.count(row, "released");
            List<Long> recaptured = rows.recaptured(row);
            if (released.isEmpty() && recaptured.stream().anyMatch(count -> count > 0)) {
                throw table.mistake(row, "it has recaptures, and released is missing. Enter the marks released.");
            }
            if (released.orElse(0) > 0 && recaptured.isEmpty()) {
                notes.accept(table.where(row)
                        + ": its recaptures are missing, so its trial is not used. Enter 0 if there were none.");
            }
            OptionalLong unmarked = rows.unmarked(row);
            OptionalLong clipped = rows.count(row, "clipped");
            Map<String, Double> values = new HashMap<>();
            headings.forEach(
                    (name, heading) -> values.put(
                            name,
                            table.number(row, heading, 1e9)
                                    .orElseThrow(
                                            () -> table.mistake(
                                                    row,
                                                    heading
                                                            + " is missing. A covariate needs a number in every stratum, fished or not."))));
            strata.add(new SplineStratum(
                    dates.containsKey(label) ? dates.get(label).toString() : label,
                    rows.surviving(row, released.orElse(0)),
                    recaptured,
                    unmarked.isPresent() ? Long.valueOf(unmarked.getAsLong()) : null,
                    clipped.isPresent() ? Long.valueOf(clipped.getAsLong()) : null,
                    table.share(row, "sampled").orElse(1),
                    values));
        }
        return strata;
    }

    private static String heading(TableFile table, String name) {
        return table.otherHeadings().stream()
                .filter(heading -> Header.key(heading).equals(Header.key(name)))
                .findFirst()
                .orElseThrow(() -> table.headerMistake("there is no column called " + name
                        + " to use as a covariate. The others are: "
                        + (table.otherHeadings().isEmpty() ? "none" : String.join(", ", table.otherHeadings())) + "."));
    }
}
