package riffle.companion.cli.files;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import riffle.files.table.Given;
import riffle.protocol.record.BadInputException;

/** The options with which {@code inspect} and {@code import} are told what a file does not say. */
final class FileOptions {
    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of times that state none, and of a new site: America/Vancouver or -08:00, say.")
    private String zone = "";

    @Option(
            names = "--clock-zone",
            paramLabel = "ZONE",
            description = "The zone that the clock really kept, whatever the file states.")
    private String clockZone = "";

    @Option(
            names = "--receiver",
            paramLabel = "NAME",
            description = "The receiver or logger of a download that names none.")
    private String receiver = "";

    @Option(
            names = "--deployed",
            paramLabel = "FIRST/LAST",
            description = "The deployment, as 2026-04-01/2026-06-30. Rows outside it are marked as in doubt.")
    private String deployed = "";

    @Option(
            names = "--temperature-unit",
            paramLabel = "C|F",
            description = "The unit of temperatures, whatever the file says.")
    private String temperatureUnit = "";

    @Mixin
    private final TableOptions spelling = new TableOptions();

    @Option(names = "--study", paramLabel = "NAME", description = "The study of trap tables that name none.")
    private String study = "";

    @Option(names = "--site", paramLabel = "NAME", description = "The site of trap tables that name none.")
    private String site = "";

    @Option(names = "--species", paramLabel = "NAME", description = "The species of trap tables that name none.")
    private String species = "";

    @Option(
            names = "--trap",
            paramLabel = "NAME",
            description = "The trap of trap tables that name none, at a site that has several.")
    private String trap = "";

    @Option(
            names = "--year",
            paramLabel = "YEAR",
            description = "The year of a trap table's first row, where its dates have none.")
    private String year = "";

    @Option(
            names = "--blank-dates",
            paramLabel = "above|skip",
            description = "Whether a trap table's rows with no date take the date above them, or are left out.")
    private String blankDates = "";

    @Option(
            names = "--sheets-are",
            paramLabel = "WHAT",
            description =
                    "What a workbook's sheets are: traps, sites or species, which their names tell, or parts of one record.")
    private String sheetsAre = "";

    @Option(
            names = "--season-start",
            paramLabel = "MONTH",
            description = "The month, from 1 to 12, in which a new site's seasons begin.")
    private String seasonStart = "";

    @Option(
            names = "--marks-from",
            paramLabel = "SOURCE",
            description =
                    "Where marked fish came from, if the table does not say: trap (the default), upstream or hatchery.")
    private String marksFrom = "";

    @Option(
            names = "--column",
            paramLabel = "HEADING=MEANING",
            description = "What a column of a trap table means, such as \"No. fish=count\". May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--accept-columns",
            description = "Confirm the meanings shown for a trap table's columns. They are saved with the import.")
    private boolean accept;

    Given given() {
        Map<Given.Key, String> values = new EnumMap<>(spelling.values());
        values.putAll(Map.of(
                Given.Key.ZONE,
                zone,
                Given.Key.CLOCK_ZONE,
                clockZone,
                Given.Key.RECEIVER,
                receiver,
                Given.Key.DEPLOYED,
                deployed,
                Given.Key.TEMPERATURE_UNIT,
                temperatureUnit,
                Given.Key.STUDY,
                study,
                Given.Key.SITE,
                site,
                Given.Key.SPECIES,
                species,
                Given.Key.SEASON_START,
                seasonStart,
                Given.Key.MARKS_FROM,
                marksFrom));
        values.putAll(Map.of(
                Given.Key.TRAP,
                trap,
                Given.Key.YEAR,
                year,
                Given.Key.BLANK_DATES,
                blankDates,
                Given.Key.SHEETS_ARE,
                sheetsAre));
        Map<String, String> meanings = new HashMap<>();
        for (String column : columns) {
            int equals = column.lastIndexOf('=');
            if (equals < 1) {
                throw new BadInputException(
                        "--column " + column + " needs a heading and its meaning, as in \"No. fish=count\".");
            }
            meanings.put(column.substring(0, equals).strip(), column.substring(equals + 1));
        }
        return new Given(values, meanings, accept);
    }
}
