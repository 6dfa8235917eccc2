package riffle.analyses.survival;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import riffle.analyses.input.StudyTable;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.models.survival.Surveys;
import riffle.protocol.record.BadInputException;

/** The folder of a telemetry study. Each table is a CSV, text or Excel file named after it. */
public class StudyFolder {
    private final Path folder;
    private final Given given;
    private final Consumer<String> notes;
    private final List<Path> files;
    private final Set<Path> used = new HashSet<>();
    private final TelemetryStudy study;
    private final Surveys surveys;

    /** Reads all but the detections. {@code notes} is told of each row and file that is passed over. */
    public StudyFolder(Path folder, Given given, Consumer<String> notes) {
        this.folder = folder;
        this.given = given;
        this.notes = notes;
        this.files = list(folder);
        Course course = CourseTables.read(this);
        SetUpTables setUp = new SetUpTables(this, course);
        surveys = new SurveyTables(this, course, setUp).surveys();
        study = setUp.study(surveys.passes().stream()
                .flatMap(pass -> pass.tags().stream())
                .distinct()
                .toList());
        files.stream()
                .filter(file -> !used.contains(file)
                        && isTable(file)
                        && !ofDetections(file)
                        && !stem(file).equals("truth"))
                .forEach(file -> notes.accept(file + " is not one of a study's tables, and is passed over."));
    }

    public TelemetryStudy study() {
        return study;
    }

    public Surveys surveys() {
        return surveys;
    }

    /** Those whose names begin with "detections", and everything in a folder so named. */
    public List<Path> detections() {
        return files.stream()
                .filter(StudyFolder::ofDetections)
                .flatMap(file -> Files.isDirectory(file) ? list(file).stream() : Stream.of(file))
                .toList();
    }

    /** Empty where the folder has no file whose name, less its ending, matches. */
    Optional<StudyTable> table(String names, String needs, String... marks) {
        List<Path> found = files.stream()
                .filter(file -> isTable(file) && stem(file).matches(names))
                .toList();
        if (found.size() > 1) {
            throw new BadInputException(
                    found.get(0) + " and " + found.get(1) + " are the same table. Take one out of the folder.");
        }
        used.addAll(found);
        return found.stream().findFirst().map(file -> StudyTable.open(file, given, notes, needs, marks));
    }

    BadInputException lacks(String table, String needs) {
        return new BadInputException(folder + " has no " + table + ".csv. A study needs one, with " + needs + "."
                + (Files.exists(folder.resolve("journal.db"))
                        ? " Give a station's or companion's folder with --data, beside the study's."
                        : ""));
    }

    private static boolean ofDetections(Path file) {
        return stem(file).startsWith("detections");
    }

    public static boolean isTable(Path file) {
        return file.getFileName().toString().matches("(?i).*\\.(csv|tsv|txt|xlsx)")
                && !stem(file).equals("readme");
    }

    public static String stem(Path file) {
        return Header.key(file.getFileName().toString().replaceFirst("\\.[^.]*$", ""));
    }

    public static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.getFileName().toString().matches("[.~].*"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(folder + " cannot be listed: " + e.getMessage());
        }
    }
}
