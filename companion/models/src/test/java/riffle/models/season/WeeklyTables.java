package riffle.models.season;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.protocol.trap.Conditions;

/** The SRJPE programme's weekly trials and catch at four Californian sites, from the third-party files beside the checkout. */
final class WeeklyTables {
    static final double CMS_PER_CFS = 0.028316846592;

    /** The folder, from the top of a checkout and from this module's. */
    private static final List<Path> FOLDERS =
            List.of(Path.of("../shared/data/trap/weekly"), Path.of("../../../shared/data/trap/weekly"));

    /** A row of either table. A number that it lacks is NaN. */
    record Week(
            String site,
            int season,
            int year,
            int week,
            double released,
            double recaptured,
            double count,
            double hours,
            double flowCfs) {
        LocalDate firstDay() {
            return LocalDate.ofYearDay(year, 7 * week - 6);
        }

        Conditions river() {
            return new Conditions(null, Double.isNaN(flowCfs) ? null : flowCfs * CMS_PER_CFS, null, null, null);
        }
    }

    private WeeklyTables() {}

    static void assumePresent() {
        assumeTrue(
                FOLDERS.stream().anyMatch(Files::isDirectory) || System.getenv("RIFFLE_SKIP_NOTHING") != null,
                "../shared/data/trap/weekly is not beside the checkout");
    }

    static List<Week> trials() {
        return weeks("trials.csv");
    }

    static List<Week> catches() {
        return weeks("catch.csv");
    }

    /** Each row's cells, by heading. No cell of these files is quoted. */
    static List<Map<String, String>> rows(String file) {
        try {
            List<String> lines = Files.readAllLines(FOLDERS.stream()
                    .filter(Files::isDirectory)
                    .findFirst()
                    .orElse(FOLDERS.get(0))
                    .resolve(file));
            String[] headings = lines.get(0).split(",", -1);
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> IntStream.range(0, headings.length)
                            .boxed()
                            .collect(Collectors.toMap(i -> headings[i], i -> cells[i])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Week> weeks(String file) {
        return rows(file).stream()
                .map(row -> new Week(
                        row.get("site"),
                        Integer.parseInt(row.get("run_year")),
                        Integer.parseInt(row.get("year")),
                        Integer.parseInt(row.get("week")),
                        number(row, "number_released"),
                        number(row, "number_recaptured"),
                        number(row, "count"),
                        number(row, "hours_fished"),
                        number(row, "flow_cfs")))
                .sorted(Comparator.comparing(Week::site).thenComparing(Week::firstDay))
                .toList();
    }

    private static double number(Map<String, String> row, String heading) {
        String cell = row.getOrDefault(heading, "");
        return cell.isEmpty() || cell.equals("NA") ? Double.NaN : Double.parseDouble(cell);
    }
}
