package riffle.files.intake;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.estimates.result.Format;
import riffle.files.download.Contents;
import riffle.files.table.Findings;

/**
 * What one file, or one sheet of a workbook, holds.
 *
 * @param problems the rows left out; the first thousand, where {@code leftOut} is more
 * @param columns what each heading is taken to mean; empty for a format that Riffle knows
 * @param firstLines as the file has them
 */
public record Report(
        String name,
        String format,
        Contents contents,
        List<Findings.Problem> problems,
        long leftOut,
        List<String> warnings,
        List<String> notes,
        List<Findings.Question> questions,
        Map<String, String> columns,
        List<String> firstLines) {

    private static final int MOST_LISTED = 8;

    /** Label and value, for the terminal and the page alike. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Format", format);
        facts.put(
                "Records",
                Format.COUNT.show(contents.records())
                        + (leftOut == 0 ? "" : ", and " + Format.counted(leftOut, "row", "rows") + " left out"));
        if (contents.distinctTags() != null) {
            facts.put("Tags", Format.COUNT.show(contents.distinctTags()));
        }
        if (contents.first() != null) {
            facts.put("First", contents.first());
            facts.put("Last", requireNonNull(contents.last()));
        }
        if (!contents.zones().isEmpty()) {
            facts.put("Zone", String.join(", ", contents.zones()));
        }
        if (!contents.instruments().isEmpty()) {
            facts.put("From", listed(List.copyOf(contents.instruments())));
        }
        if (!contents.totals().isEmpty()) {
            facts.put(
                    "Totals",
                    listed(contents.totals().entrySet().stream()
                            .filter(total -> !wholeOfItsSpecies(total.getKey(), total.getValue()))
                            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                            .map(total -> Format.COUNT.show(total.getValue()) + " " + total.getKey())
                            .toList()));
        }
        return facts;
    }

    /** "22 coho at Weir" says nothing beside "22 coho". */
    private boolean wholeOfItsSpecies(String total, Long count) {
        String species = total.replaceFirst(" (at .*|with no fork length)$", "");
        return !species.equals(total) && count.equals(contents.totals().get(species));
    }

    private static String listed(List<String> items) {
        return items.stream().limit(MOST_LISTED).collect(Collectors.joining("; "))
                + (items.size() > MOST_LISTED ? "; and " + (items.size() - MOST_LISTED) + " more" : "");
    }
}
