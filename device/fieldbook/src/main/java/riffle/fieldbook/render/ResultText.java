package riffle.fieldbook.render;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** A result as a terminal summary. */
public final class ResultText {
    private static final int WIDTH = 100;

    private ResultText() {}

    public static String of(Result result) {
        return of(result, result.tables());
    }

    /** With only some of its tables, and a last word on the rest. */
    public static String of(Result result, List<Table> tables, String rest) {
        return of(result, tables) + "\n" + wrapped("", rest).stripLeading();
    }

    private static String of(Result result, List<Table> tables) {
        StringBuilder text = new StringBuilder(result.title()).append("\n\n");
        result.listed().forEach(estimate -> text.append(line(estimate)).append('\n'));
        Reliability reliability = result.reliability();
        if (reliability != null) {
            text.append('\n').append(wrapped(reliability.label() + ": ", String.join(" ", reliability.causes())));
        }
        if (result.lead() != null) {
            text.append(result.listed().isEmpty() ? "" : "\n")
                    .append(wrapped("", result.lead()).stripLeading());
        }
        result.problems().forEach(problem -> text.append('\n').append(wrapped("No total: ", problem)));
        result.warnings().forEach(warning -> text.append('\n').append(wrapped("Warning: ", warning)));

        tables.stream()
                .filter(table -> !table.rows().isEmpty() && !table.dayByDay())
                .forEach(table -> text.append('\n').append(table(table)));
        if (!result.fit().isEmpty()) {
            text.append('\n').append(fit(result)).append('\n');
        }
        return text.toString();
    }

    public static String line(Estimate estimate) {
        return estimate.label() + ": " + estimate.shownValue() + " (" + estimate.shownUncertainty() + ")";
    }

    static String fit(Result result) {
        return result.fit().stream()
                .map(statistic -> statistic.label() + " " + statistic.format().show(statistic.value()))
                .collect(Collectors.joining(", "));
    }

    private static String table(Table table) {
        List<StringBuilder> lines = Stream.generate(StringBuilder::new)
                .limit(table.rows().size() + 1L)
                .toList();
        for (int c = 0; c < table.columns().size(); c++) {
            Table.Column column = table.columns().get(c);
            List<String> cells = new ArrayList<>(List.of(column.label()));
            for (List<@Nullable Object> row : table.rows()) {
                cells.add(table.shown(row, c));
            }
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            for (int r = 0; r < cells.size(); r++) {
                String cell = cells.get(r);
                String padding = " ".repeat(width - cell.length());
                lines.get(r).append("  ").append(column.format().numeric() ? padding + cell : cell + padding);
            }
        }
        return lines.stream()
                .map(line -> line.toString().stripTrailing() + "\n")
                .collect(Collectors.joining("", table.title() + "\n", ""));
    }

    private static String wrapped(String lead, String paragraph) {
        StringBuilder text = new StringBuilder(lead.strip());
        int lineStart = 0;
        for (String word : paragraph.split(" ", -1)) {
            if (text.length() - lineStart + word.length() >= WIDTH) {
                lineStart = text.append('\n').length();
                text.append(' ');
            }
            text.append(' ').append(word);
        }
        return text.append('\n').toString();
    }
}
