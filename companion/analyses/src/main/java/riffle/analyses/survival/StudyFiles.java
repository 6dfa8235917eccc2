package riffle.analyses.survival;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.input.ScratchFolder;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.estimates.telemetry.StoredStudy;
import riffle.files.table.CsvRows;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpColumn;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;

/** Moves a telemetry study's set-up between its stored rows and a folder of tables. */
public final class StudyFiles {
    /** The settings file that a study's folder may hold. */
    public static final String SETTINGS_FILE = "survival.toml";

    private static final Map<SetUpTable, String> NEEDED =
            Map.of(SetUpTable.STATIONS, "stations|spatial", SetUpTable.TAGS, "tags|fish|biometrics");

    /** A table as it was given, under the name by which the user knows it. */
    public record Offered(String name, Callable<InputStream> content) {}

    private StudyFiles() {}

    /** A number as a row holds it. */
    public static String plain(double number) {
        return Double.isInfinite(number) ? "inf" : Format.plain(number);
    }

    /**
     * Adds the rows that are new and corrects those that differ. None is taken away, so a second batch of fish can come in a file of its own.
     *
     *
     * @param settings the limits of cleaning, by column; empty to leave them as they are
     * @return what was done, in words
     */
    public static String load(
            Pen pen,
            Entry<TagStudy> study,
            List<Offered> files,
            Given given,
            Map<String, String> settings,
            Consumer<String> notes) {
        // The files are read as a study's folder, with the stored stations and fish beside them if they bring none.
        return inFolder(files, notes, (folder, told) -> load(pen, study, folder, given, settings, told));
    }

    /** Copies the tables to a folder for a piece of work, and keeps that folder's name out of what the user is told. */
    public static String inFolder(
            List<Offered> files, Consumer<String> notes, BiFunction<Path, Consumer<String>, String> work) {
        try (ScratchFolder scratch = new ScratchFolder()) {
            UnaryOperator<String> unscratched = text ->
                    text.replace(scratch.path + File.separator, "").replace(scratch.path.toString(), "What was given");
            try {
                files.forEach(file -> copy(file, scratch.path, notes));
                return work.apply(scratch.path, note -> notes.accept(unscratched.apply(note)));
            } catch (BadInputException e) {
                throw new BadInputException(unscratched.apply(String.valueOf(e.getMessage())));
            }
        }
    }

    private static void copy(Offered file, Path folder, Consumer<String> notes) {
        String name = file.name().replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^\\w. -]", "_");
        if (Header.key(name).startsWith("detections")) {
            notes.accept(name + " is passed over. Import detections as any other download.");
        } else if (name.matches("(?i)\\w.*\\.(csv|tsv|txt|xlsx)")) {
            try (InputStream content = file.content().call()) {
                Files.copy(content, folder.resolve(name));
            } catch (Exception e) {
                throw new BadInputException(file.name() + " cannot be read, or was given twice.");
            }
        } else if (!name.endsWith(".toml")) {
            notes.accept(name + " is not a table, and is passed over.");
        }
    }

    private static String load(
            Pen pen,
            Entry<TagStudy> study,
            Path folder,
            Given given,
            Map<String, String> settings,
            Consumer<String> notes) {
        StoredStudy before = new StoredStudy(pen.records().setUp(study.id()));
        Set<SetUpTable> lent = lend(before, folder);
        StudyFolder read = new StudyFolder(folder, given, notes);
        List<SetUpRow> rows = new ArrayList<>(SetUpRows.of(study.id(), read.study(), read.surveys()));
        rows.removeIf(row -> lent.contains(row.table()));
        if (!settings.isEmpty()) {
            rows.add(new SetUpRow(study.id(), SetUpTable.SETTINGS, settings));
        }
        if (!read.surveys().literature().isEmpty()) {
            notes.accept("The literature is not stored. Give its table to riffle estimate survival in a folder.");
        }
        Map<List<String>, Entry<SetUpRow>> held = new HashMap<>();
        pen.records()
                .children(study.id(), SetUpRow.class)
                .forEach(entry -> held.putIfAbsent(entry.body().identity(), entry));
        int added = 0;
        int corrected = 0;
        for (SetUpRow row : rows) {
            Entry<SetUpRow> same = held.get(row.identity());
            if (same == null) {
                pen.add(row);
                added++;
            } else if (!same.body().equals(row)) {
                pen.correct(same.id(), row, "Loaded from a table");
                corrected++;
            }
        }
        new StoredStudy(pen.records().setUp(study.id()))
                .problems().stream()
                        .filter(problem -> !before.problems().contains(problem))
                        .findFirst()
                        .ifPresent(problem -> {
                            throw new BadInputException(
                                    "Nothing was loaded, since the tables do not fit what is held. " + problem);
                        });
        return loaded(added, corrected, rows.size());
    }

    public static String loaded(int added, int corrected, int rows) {
        return Format.counted(added, "row", "rows") + " added, " + Format.COUNT.show(corrected) + " corrected, and "
                + Format.COUNT.show(rows - added - corrected) + " held already.";
    }

    /** Each table that has rows, by the name of its file, as {@link StudyFolder} reads them. */
    public static Map<String, String> tables(StoredStudy held) {
        Map<String, String> files = new LinkedHashMap<>();
        for (SetUpTable table : SetUpTable.values()) {
            if (!held.rows(table).isEmpty() && table != SetUpTable.SETTINGS) {
                files.put(
                        table == SetUpTable.DISTANCES ? "distances_km.csv" : Text.code(table) + ".csv",
                        CsvRows.of(table == SetUpTable.DISTANCES ? distances(held) : table(held, table)));
            }
        }
        held.rows(SetUpTable.SETTINGS).forEach(row -> files.put(SETTINGS_FILE, toml(row.cells())));
        return files;
    }

    /** The settings to store, from any settings file among these: the limits of cleaning, and the last station's detection. */
    public static Map<String, String> settings(List<Path> files, Consumer<String> notes) {
        Map<String, String> settings = new HashMap<>();
        for (Path file : files) {
            if (file.endsWith(SETTINGS_FILE)) {
                SettingsTable all = SettingsTable.read(file);
                SettingsTable cleaning = all.table("cleaning")
                        .only(SetUpTable.SETTINGS.columns().stream()
                                .map(SetUpColumn::key)
                                .toArray(String[]::new));
                all.number("last_p").ifPresent(p -> settings.put("last_p", plain(p)));
                cleaning.keys()
                        .forEach(key -> settings.put(
                                key,
                                key.equals("keep_lone")
                                        ? cleaning.yes(key).orElseThrow().toString()
                                        : plain(cleaning.number(key).orElseThrow())));
                if (!Set.of("last_p", "cleaning").containsAll(all.keys())) {
                    notes.accept(
                            file
                                    + ": only last_p and [cleaning] are stored. For the rest, give riffle estimate survival --settings.");
                }
            }
        }
        return settings;
    }

    /** The stored settings, as a settings file. */
    public static String toml(Map<String, String> settings) {
        return (settings.containsKey("last_p") ? "last_p = " + settings.get("last_p") + "\n\n" : "") + "[cleaning]\n"
                + settings.entrySet().stream()
                        .filter(setting -> !setting.getKey().equals("last_p"))
                        .map(setting -> setting.getKey() + " = " + setting.getValue() + "\n")
                        .collect(Collectors.joining());
    }

    private static Set<SetUpTable> lend(StoredStudy held, Path folder) {
        Set<SetUpTable> lent = EnumSet.noneOf(SetUpTable.class);
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.map(
                            file -> Header.key(file.getFileName().toString().replaceFirst("\\.[^.]*$", "")))
                    .toList();
            for (Map.Entry<SetUpTable, String> needed : NEEDED.entrySet()) {
                if (names.stream().noneMatch(name -> name.matches(needed.getValue()))
                        && !held.rows(needed.getKey()).isEmpty()) {
                    Files.writeString(
                            folder.resolve(Text.code(needed.getKey()) + ".csv"),
                            CsvRows.of(table(held, needed.getKey())));
                    lent.add(needed.getKey());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lent;
    }

    /** A column that no row fills is left out, since the reader would ask each row for it. */
    private static Table table(StoredStudy held, SetUpTable which) {
        List<SetUpRow> rows = which != SetUpTable.STATIONS
                ? held.rows(which)
                : held.rows(which).stream()
                        .sorted(Comparator.comparing(row -> requireNonNull(row.number("order"))))
                        .toList();
        Course course = held.study().course();
        Table.Builder<SetUpRow> table = new Table.Builder<>(rows);
        for (SetUpColumn column : which.columns()) {
            String key = column.key();
            table.optionalColumn(
                    key,
                    key,
                    Format.TEXT,
                    row -> column.type() == SetUpColumn.Type.NUMBER
                            ? row.number(key)
                            : key.equals("station") && row.text("type").equals("release")
                                    ? course.releaseSites().stream()
                                            .filter(site -> site.name().equals(row.text("name")))
                                            .map(ReleaseSite::firstStation)
                                            .findFirst()
                                            .orElse(null)
                                    : row.cells().get(key));
        }
        (which == SetUpTable.TAGS ? held.traitNames() : Set.<String>of())
                .forEach(name -> table.text(name, name, row -> row.cells().get(name)));
        return table.build(Text.code(which), which.label);
    }

    /** A pair with no row of its own is as far apart as its kilometres say. */
    private static Table distances(StoredStudy held) {
        Map<List<String>, Double> given = held.study().course().distances();
        List<SetUpRow> places = held.rows(SetUpTable.STATIONS);
        Table.Builder<SetUpRow> matrix = new Table.Builder<>(places).text("from", "", row -> row.text("name"));
        for (SetUpRow to : places) {
            matrix.decimal(to.text("name"), "", from -> {
                Double here = from.number("km");
                Double there = to.number("km");
                Double km = given.get(List.of(from.text("name"), to.text("name")));
                return km != null
                        ? (km.isInfinite() ? null : km)
                        : here == null || there == null ? null : Double.valueOf(Math.abs(there - here));
            });
        }
        return matrix.build("distances", "");
    }
}
