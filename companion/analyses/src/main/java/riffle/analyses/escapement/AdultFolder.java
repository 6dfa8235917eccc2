package riffle.analyses.escapement;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.input.DetectionFiles;
import riffle.analyses.survival.StudyFolder;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSettings;
import riffle.files.table.Given;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

/** The folder of an adult study. Each table is a CSV, text or Excel file named after it, with or without a year. */
public class AdultFolder {
    private static final Map<AdultTable, String> OTHER_NAMES = Map.of(
            AdultTable.SURVEYS, "swims",
            AdultTable.ANGLING, "creel|logbook",
            AdultTable.AGES, "scales");
    private static final Pattern DOWNLOAD = Pattern.compile("(detections|gauge|discharge).*");

    private final Given given;
    private final List<Path> downloads = new ArrayList<>();
    private final List<AdultRows.Located> rows = new ArrayList<>();

    /** Reads all but the downloads. {@code notes} is told of each row, column and file that is passed over. */
    public AdultFolder(Path folder, RecordId study, Given given, Consumer<String> notes) {
        this.given = given;
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + (Files.exists(folder) ? " is a file" : " does not exist")
                    + ". Give the folder that holds surveys.csv, tags.csv and angling.csv.");
        }
        for (Path file : StudyFolder.list(folder)) {
            Optional<AdultTable> table = table(file);
            if (DOWNLOAD.matcher(StudyFolder.stem(file)).matches()) {
                downloads.addAll(Files.isDirectory(file) ? StudyFolder.list(file) : List.of(file));
            } else if (table.isPresent()) {
                add(AdultRows.read(file, table.get(), study, given, notes));
            } else if (StudyFolder.isTable(file) && !StudyFolder.stem(file).equals("truth")) {
                notes.accept(file + " is not one of an adult study's tables, and is passed over.");
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(folder + " has no rows of an adult study. Its tables are named "
                    + Stream.of(AdultTable.values())
                            .map(each -> Text.code(each) + ".csv")
                            .collect(Collectors.joining(", "))
                    + "."
                    + (Files.exists(folder.resolve("journal.db"))
                            ? " Give a station's or companion's folder with --data."
                            : ""));
        }
    }

    /** Whether a file is named as one of the field tables that a telemetry study does not have. */
    public static boolean onlyAdultsHave(Path file) {
        return table(file)
                .filter(table ->
                        table == AdultTable.SURVEYS || table == AdultTable.COUNTS || table == AdultTable.ANGLING)
                .isPresent();
    }

    /**
     * Reads the downloads too. Every row matters, so one that does not fit stops it.
     *
     * @param warnings told of damage in the downloads
     */
    public AdultRun run(AdultSettings overriding, riffle.files.intake.Progress progress, Consumer<String> warnings) {
        AdultRecords records = new AdultRecords(rows(), "", overriding);
        records.problems().stream().findFirst().ifPresent(problem -> {
            throw mistake(problem);
        });
        Optional<ZoneId> zone = given.zone(Given.Key.ZONE);
        AdultRun.Builder run = new AdultRun.Builder(records, zone.orElse(ZoneOffset.UTC));
        if (zone.isEmpty()
                && downloads.stream().anyMatch(file -> !StudyFolder.stem(file).matches("(gauge|discharge).*"))) {
            warnings.accept(
                    "No --zone was given, so the radio's days are those of UTC. Give the river's zone, such as --zone America/Vancouver.");
        }
        DetectionFiles.each(
                        downloads, given, progress, logged -> run.add(logged.body(), logged.time(), logged.detail()))
                .forEach(warnings);
        return run.build();
    }

    List<AdultRow> rows() {
        return rows.stream().map(AdultRows.Located::row).toList();
    }

    List<Path> downloads() {
        return downloads;
    }

    /** Names the last of the rows that are alike, since it is the second of two that is refused. */
    BadInputException mistake(AdultRecords.Problem problem) {
        return new BadInputException(rows.stream()
                .filter(each -> each.row().equals(problem.row()))
                .reduce((earlier, later) -> later)
                .map(each -> each.where() + ": " + problem.cause())
                .orElse(problem.toString()));
    }

    /** Rows of some tables may repeat, so a table that was saved twice would otherwise count twice. */
    private void add(List<AdultRows.Located> file) {
        List<AdultRow> read = file.stream().map(AdultRows.Located::row).toList();
        if (read.size() > 1 && new HashSet<>(rows()).containsAll(read)) {
            throw new BadInputException(file.get(0).where()
                    + ": this and every later row are in another of the folder's files too. Take one out.");
        }
        rows.addAll(file);
    }

    private static Optional<AdultTable> table(Path file) {
        return Stream.of(AdultTable.values())
                .filter(table -> StudyFolder.isTable(file)
                        && StudyFolder.stem(file)
                                .matches("(adult)?(" + Text.code(table) + "|"
                                        + OTHER_NAMES.getOrDefault(table, Text.code(table)) + ")s?\\d*"))
                .findFirst();
    }
}
