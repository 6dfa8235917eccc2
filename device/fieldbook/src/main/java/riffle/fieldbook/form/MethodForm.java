package riffle.fieldbook.form;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.estimates.season.FigureOptions;
import riffle.protocol.journal.Pen;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.MethodChoice;

/** The method by which a programme reports a site's seasons. {@code choice} is null for a new one. */
public record MethodForm(RecordId site, @Nullable MethodChoice choice) implements Form {
    @Override
    public List<Field> fields() {
        Optional<MethodChoice> now = Optional.ofNullable(choice);
        return List.of(
                Field.choice(
                        "method",
                        "Method",
                        now.map(MethodChoice::method)
                                .orElse(FigureOptions.methods()
                                        .keySet()
                                        .iterator()
                                        .next()),
                        FigureOptions.methods().entrySet().stream()
                                .map(method -> new Field.Choice(method.getKey(), method.getValue()))
                                .toList()),
                Field.wholeNumber(
                                "season",
                                "Only for the season that ends in",
                                now.map(MethodChoice::season).orElse(null))
                        .hinted("A year, such as 2025. Leave it empty for every season."),
                Field.text(
                                "reason",
                                "Why this method",
                                now.map(MethodChoice::reason).orElse(null))
                        .hinted("This is shown beside the figure."));
    }

    @Override
    public MethodChoice read(Answers answers, Pen pen) {
        return new MethodChoice(
                site, answers.optionalWholeNumber("season"), answers.choice("method"), answers.text("reason"));
    }
}
