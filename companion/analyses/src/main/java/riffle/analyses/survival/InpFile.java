package riffle.analyses.survival;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.estimates.result.Format;
import riffle.files.table.Given;
import riffle.files.table.InputFile;
import riffle.files.table.Line;
import riffle.files.table.Pass;
import riffle.models.formula.Covariate;
import riffle.models.survival.Histories;
import riffle.models.survival.History;
import riffle.protocol.record.BadInputException;

/**
 * Program MARK's input: for each history, a count for each group, then any covariates, then a semicolon. The file does not
 * say where the counts end.
 */
final class InpFile {
    private record Entry(String where, List<String> words) {}

    private final Path file;
    private final Consumer<String> notes;
    private final List<Entry> entries = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private boolean inComment;
    private String where = "";

    InpFile(Path file, Given given, Consumer<String> notes) {
        this.file = file;
        this.notes = notes;
        Pass.over(InputFile.open(file, file.toString(), given).sheets().get(0), given)
                .eachLine(this::take);
        if (inComment || !words.isEmpty()) {
            throw new BadInputException(
                    inComment
                            ? file + " ends inside a comment. Close it with */."
                            : where + ": the history does not end with a semicolon.");
        }
    }

    private void take(Line line) {
        Matcher parts = Pattern.compile("/\\*|\\*/|;|[^\\s;/*\\x1A]+|[/*]").matcher(line.text());
        while (parts.find()) {
            String part = parts.group();
            if (inComment || part.equals("/*")) {
                inComment = !part.equals("*/");
            } else if (!part.equals(";")) {
                where = words.isEmpty() ? file + ", line " + line.number() : where;
                // A script may write a count as 4.0. In the history itself, a dot is an occasion.
                words.add(words.isEmpty() ? part : part.replaceFirst("^(-?\\d+)\\.0*$", "$1"));
            } else if (!words.isEmpty()) {
                entries.add(new Entry(where, List.copyOf(words)));
                words.clear();
            }
        }
    }

    Histories histories(List<String> groupNames, List<String> covariateNames) {
        int width = entries.isEmpty() ? 2 : entries.get(0).words.size();
        for (Entry entry : entries) {
            if (entry.words.size() != width
                    || width < 2
                    || !entry.words.stream().skip(1).allMatch(Covariate::isNumber)) {
                throw new BadInputException(
                        entry.where
                                + ": each history needs the same number of counts and covariates after it, and then a semicolon.");
            }
        }
        int groups = !groupNames.isEmpty()
                ? groupNames.size()
                : !covariateNames.isEmpty() ? width - 1 - covariateNames.size() : groups(width);
        if (groups < 1
                || groups >= width
                || (!covariateNames.isEmpty() && groups + covariateNames.size() != width - 1)) {
            throw new BadInputException(file + " has " + (width - 1)
                    + " numbers after each history, which does not fit the groups and covariates named.");
        }
        List<History> fish = new ArrayList<>();
        Map<String, List<String>> cells = new LinkedHashMap<>();
        for (Entry entry : entries) {
            for (int group = 1; group <= groups; group++) {
                String count = entry.words.get(group);
                if (!count.matches("-?\\d{1,9}")) {
                    throw new BadInputException(
                            entry.where + ": the count " + count + " is not a whole number of fish.");
                }
                if (Long.parseLong(count) != 0) {
                    fish.add(new History(entry.words.get(0), Long.parseLong(count), entry.where));
                    cells.computeIfAbsent("group", unused -> new ArrayList<>())
                            .add(groupNames.isEmpty() ? "" + group : groupNames.get(group - 1));
                    for (int i = 0; groups + 1 + i < width; i++) {
                        cells.computeIfAbsent(
                                        covariateNames.isEmpty() ? "x" + (i + 1) : covariateNames.get(i),
                                        unused -> new ArrayList<>())
                                .add(entry.words.get(groups + 1 + i));
                    }
                }
            }
        }
        Map<String, Supplier<List<String>>> columns = new LinkedHashMap<>();
        cells.forEach((name, values) -> columns.put(name, () -> values));
        return HistoryFile.checked(file, fish, columns);
    }

    /**
     * Where each line is one fish, the counts are the first columns that hold one 1 or -1 on every line. In a list of
     * totals where some history has fish only in the last column, all are counts. Otherwise only the user knows.
     */
    private int groups(int width) {
        if (width == 2) {
            return 1;
        }
        for (int groups = 1; groups < width; groups++) {
            int end = groups + 1;
            List<List<String>> lines =
                    entries.stream().map(entry -> entry.words.subList(1, end)).toList();
            if (lines.stream().allMatch(InpFile::oneFish)
                    || (end == width && eachHistoryOnce() && lastIsCount(lines))) {
                notes.accept(file + " is read as " + Format.counted(groups, "group", "groups") + " and "
                        + Format.counted(width - 1L - groups, "covariate", "covariates")
                        + ". Name them with --inp-groups and --inp-covariates.");
                return groups;
            }
        }
        throw new BadInputException(
                file + " does not say which of its " + (width - 1)
                        + " columns of numbers count fish. Name each with --inp-groups, as in --inp-groups Male,Female. The rest are covariates.");
    }

    private static boolean oneFish(List<String> counts) {
        return Collections.frequency(counts, "1") + Collections.frequency(counts, "-1") == 1
                && Collections.frequency(counts, "0") == counts.size() - 1;
    }

    /** Totals by a covariate would repeat their histories, and might list one with no fish. */
    private boolean eachHistoryOnce() {
        return entries.stream().map(entry -> entry.words.get(0)).distinct().count() == entries.size();
    }

    private static boolean lastIsCount(List<List<String>> lines) {
        return lines.stream().flatMap(List::stream).allMatch(word -> word.matches("-?\\d+"))
                && lines.stream()
                        .anyMatch(counts -> Collections.frequency(counts, "0") == counts.size() - 1
                                && !counts.get(counts.size() - 1).equals("0"));
    }
}
