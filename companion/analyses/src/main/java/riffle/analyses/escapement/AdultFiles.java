package riffle.analyses.escapement;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.analyses.input.NamedStudies;
import riffle.analyses.survival.StudyFiles;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultSetting;
import riffle.files.table.CsvRows;
import riffle.files.table.Given;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;

/** Moves an adult study between its stored rows and a folder of tables. */
public final class AdultFiles {
    private AdultFiles() {}

    public static List<Entry<AdultStudy>> matching(Records records, @Nullable String name) {
        return new NamedStudies<>(records.adultStudies(), AdultStudy::name).matching(name);
    }

    /** With no name, the only study. */
    public static Entry<AdultStudy> named(Records records, @Nullable String name) {
        return new NamedStudies<>(records.adultStudies(), AdultStudy::name)
                .one(
                        name,
                        "No adult study is stored here. Set one up on the Adults page, or with riffle study load --study NAME --species NAME.");
    }

    /**
     * Adds the rows that are new and corrects those that differ. None is taken away, so each year can come in files of its own.
     *
     * @return what was done, in words
     */
    public static String load(
            Pen pen, Entry<AdultStudy> study, List<StudyFiles.Offered> files, Given given, Consumer<String> notes) {
        return StudyFiles.inFolder(files, notes, (path, told) -> {
            AdultFolder folder = new AdultFolder(path, study.id(), given, told);
            folder.downloads().forEach(file -> told.accept(file + " is passed over. Import it as any other download."));
            List<AdultRecords.Problem> before = held(pen.records(), study).problems();
            String done = store(pen, study.id(), folder.rows());
            held(pen.records(), study).problems().stream()
                    .filter(problem -> !before.contains(problem))
                    .findFirst()
                    .ifPresent(problem -> {
                        throw new BadInputException(
                                "Nothing was loaded. " + folder.mistake(problem).getMessage());
                    });
            return done;
        });
    }

    /** Each table that has rows, by the name of its file. The species goes among the settings, since a folder has no other place for it. */
    public static Map<String, String> tables(Records records, Entry<AdultStudy> study) {
        List<AdultRow> rows = new ArrayList<>(records.adultRows(study.id()));
        AdultRow species = new AdultRow(
                study.id(),
                AdultTable.SETTINGS,
                Map.of(
                        "name",
                        Text.code(AdultSetting.SPECIES),
                        "value",
                        study.body().species()));
        rows.removeIf(row -> row.identity().equals(species.identity()));
        rows.add(species);
        Map<String, String> files = new LinkedHashMap<>();
        AdultRecords.tables(rows).forEach(table -> files.put(table.key() + ".csv", CsvRows.of(table)));
        return files;
    }

    private static AdultRecords held(Records records, Entry<AdultStudy> study) {
        return new AdultRecords(study.body(), records.adultRows(study.id()));
    }

    /**
     * Each held row answers for one row of the files. Rows that are unchanged are matched first, since unnamed anglers or
     * scales of one day can be told apart in no other way.
     */
    private static String store(Pen pen, RecordId study, List<AdultRow> rows) {
        Map<List<String>, List<Entry<AdultRow>>> held = pen.records().children(study, AdultRow.class).stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.body().identity(), Collectors.toCollection(ArrayList::new)));
        List<AdultRow> unmatched = new ArrayList<>();
        for (AdultRow row : rows) {
            List<Entry<AdultRow>> alike = held.getOrDefault(row.identity(), new ArrayList<>());
            alike.stream()
                    .filter(entry -> entry.body().equals(row))
                    .findFirst()
                    .ifPresentOrElse(alike::remove, () -> unmatched.add(row));
        }
        int corrected = 0;
        for (AdultRow row : unmatched) {
            List<Entry<AdultRow>> alike = held.getOrDefault(row.identity(), List.of());
            if (alike.isEmpty()) {
                pen.add(row);
            } else {
                pen.correct(alike.remove(0).id(), row, "Loaded from a table");
                corrected++;
            }
        }
        return StudyFiles.loaded(unmatched.size() - corrected, corrected, rows.size());
    }
}
