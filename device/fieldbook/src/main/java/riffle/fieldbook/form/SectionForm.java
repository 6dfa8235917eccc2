package riffle.fieldbook.form;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;

/**
 * A swimmer's count of one section. It opens at the next section with every count at zero, so an empty section takes one
 * tap. Other species are counted on the same form, and each becomes a row of its own.
 */
public final class SectionForm implements Form {
    private static final int MOST_OTHERS = 4;
    private static final String OTHER = "other_";

    private final Entry<AdultStudy> study;
    private final AdultRowForm own;
    private final List<AdultRow> counts;
    private final List<String> others;

    /** {@code date} is that of the survey under way. */
    public SectionForm(Entry<AdultStudy> study, List<AdultRow> held, LocalDate date) {
        this.study = study;
        counts = held.stream().filter(row -> row.table() == AdultTable.COUNTS).toList();
        own = new AdultRowForm(
                study,
                held,
                AdultTable.COUNTS,
                Map.of(
                        "date",
                        date.toString(),
                        "section",
                        next(counts, date),
                        "species",
                        study.body().species(),
                        "untagged_seen",
                        "0",
                        "tagged_seen",
                        "0"));
        others = counts.stream()
                .map(row -> Text.key(row.text("species")))
                .filter(species -> !species.equals(Text.key(study.body().species())))
                .distinct()
                .limit(MOST_OTHERS)
                .toList();
    }

    @Override
    public List<Field> fields() {
        Map<String, Field> asked = own.fields().stream().collect(Collectors.toMap(Field::name, field -> field));
        Function<String, Field> field = key -> requireNonNull(asked.get(key));
        List<Field> fields = new ArrayList<>(List.of(
                field.apply("section"),
                Field.tally("untagged_seen", "Untagged " + study.body().species())
                        .answered("0"),
                Field.tally("tagged_seen", "Tagged " + study.body().species()).answered("0")));
        others.forEach(species -> fields.add(
                Field.tally(OTHER + species, Text.capitalised(species)).answered("0")));
        fields.add(field.apply("visibility_m").hinted("Only where it was measured."));
        fields.add(field.apply("date"));
        fields.add(Field.text("another_species", "Another species", null).underMore());
        fields.add(Field.tally("another_seen", "How many of those").underMore());
        fields.add(field.apply("species")
                .hinted("That of the untagged and tagged fish above.")
                .underMore());
        return fields;
    }

    @Override
    public AdultRow read(Answers answers, Pen pen) {
        AdultRow row = own.read(answers, pen);
        Map<String, Integer> seen = new LinkedHashMap<>();
        others.forEach(
                species -> seen.put(species, requireNonNullElse(answers.optionalWholeNumber(OTHER + species), 0)));
        if (!answers.text("another_species").isEmpty()
                || requireNonNullElse(answers.optionalWholeNumber("another_seen"), 0) != 0) {
            seen.merge(
                    Text.key(Text.name("Another species' name", answers.text("another_species"))),
                    answers.wholeNumber("another_seen"),
                    Integer::sum);
        }
        seen.values().removeIf(count -> count == 0);
        Set<List<String>> held = counts.stream().map(AdultRow::identity).collect(Collectors.toSet());
        seen.forEach((species, count) -> {
            AdultRow other = new AdultRow(
                    study.id(),
                    AdultTable.COUNTS,
                    Map.of(
                            "date",
                            row.text("date"),
                            "section",
                            row.text("section"),
                            "species",
                            species,
                            "untagged_seen",
                            count.toString()));
            if (held.contains(other.identity()) || other.identity().equals(row.identity())) {
                throw new BadInputException("That section already has a count of " + species + ". Correct that one.");
            }
            pen.add(other);
        });
        return row;
    }

    /** The section that came next on the last survey to have this one, or else the next number. */
    private static String next(List<AdultRow> counts, LocalDate date) {
        NavigableMap<LocalDate, List<String>> surveys = new TreeMap<>();
        counts.forEach(row -> surveys.computeIfAbsent(row.date("date"), unused -> new ArrayList<>())
                .add(row.text("section")));
        List<String> done = requireNonNullElse(surveys.remove(date), List.of());
        String last = done.isEmpty() ? "" : done.get(done.size() - 1);
        return surveys.descendingMap().values().stream()
                .filter(order -> done.isEmpty() || order.contains(last))
                .flatMap(order -> order.stream().skip(order.indexOf(last) + 1L))
                .filter(section -> !done.contains(section))
                .findFirst()
                .orElse(
                        done.isEmpty()
                                ? "1"
                                : last.matches("\\d{1,6}") ? Integer.toString(Integer.parseInt(last) + 1) : "");
    }
}
