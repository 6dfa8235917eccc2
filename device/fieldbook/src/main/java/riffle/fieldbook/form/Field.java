package riffle.fieldbook.form;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * One question on a form, with its present answer as text.
 *
 * @param choices a choice's answers, or suggestions for a text
 * @param folded whether it is asked seldom enough to sit under "More"
 */
public record Field(
        String name, String label, Input input, String value, List<Choice> choices, String hint, boolean folded) {
    public enum Input {
        TEXT,
        WHOLE_NUMBER,
        /** A whole number between large buttons that step it. */
        TALLY,
        DECIMAL,
        SIGNED_DECIMAL,
        TIME,
        DATE,
        CHOICE,
        /** A choice among a few, each a tap. */
        BUTTONS,
        YES_NO,
        /** Any of the choices, and others typed; the value lists them with commas. */
        SEVERAL
    }

    public record Choice(String value, String label) {}

    static final String YES = "yes";
    static final String NO = "no";

    public Field {
        choices = List.copyOf(choices);
    }

    public static Field text(String name, String label, @Nullable String value) {
        return of(name, label, Input.TEXT, value, List.of());
    }

    static Field suggested(String name, String label, @Nullable String value, Stream<String> suggestions) {
        return of(
                name,
                label,
                Input.TEXT,
                value,
                suggestions.distinct().map(text -> new Choice(text, text)).toList());
    }

    static Field wholeNumber(String name, String label, @Nullable Integer value) {
        return of(name, label, Input.WHOLE_NUMBER, value == null ? null : value.toString(), List.of());
    }

    static Field tally(String name, String label) {
        return of(name, label, Input.TALLY, null, List.of());
    }

    static Field decimal(String name, String label, @Nullable Double value) {
        // Ten figures hide the last-digit noise of a change of unit.
        String text = value == null
                ? null
                : BigDecimal.valueOf(value)
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString();
        return of(name, label, Input.DECIMAL, text, List.of());
    }

    static Field time(String name, String label, @Nullable Instant value, ZoneId zone) {
        String text = value == null
                ? null
                : LocalDateTime.ofInstant(value, zone)
                        .truncatedTo(ChronoUnit.MINUTES)
                        .toString();
        return of(name, label, Input.TIME, text, List.of());
    }

    static Field date(String name, String label, @Nullable LocalDate value) {
        return of(name, label, Input.DATE, value == null ? null : value.toString(), List.of());
    }

    static Field yesNo(String name, String label, boolean value) {
        return of(name, label, Input.YES_NO, value ? YES : NO, List.of());
    }

    static Field choice(String name, String label, @Nullable Object value, List<Choice> choices) {
        return of(
                name,
                label,
                Input.CHOICE,
                value instanceof Enum<?> constant ? Text.code(constant) : Objects.toString(value, ""),
                choices);
    }

    static Field several(String name, String label, List<String> value, List<Choice> choices) {
        return of(name, label, Input.SEVERAL, String.join(",", value), choices);
    }

    /** An enum's constants in their own words, after a blank if {@code blank} names one. */
    static List<Choice> choices(@Nullable String blank, Enum<?>[] constants) {
        return Stream.concat(
                        Stream.ofNullable(blank).map(label -> new Choice("", label)),
                        Arrays.stream(constants)
                                .map(constant ->
                                        new Choice(Text.code(constant), Text.capitalised(Text.words(constant)))))
                .toList();
    }

    /** Entries to move one among, with the one it is under now even if that is not listed. */
    static List<Choice> including(RecordId current, Stream<Choice> choices) {
        List<Choice> all = new ArrayList<>(choices.toList());
        if (all.stream().noneMatch(choice -> choice.value().equals(current.toString()))) {
            all.add(new Choice(current.toString(), "As it is"));
        }
        return all;
    }

    Field hinted(String text) {
        return new Field(name, label, input, value, choices, text, folded);
    }

    Field signed() {
        return new Field(name, label, Input.SIGNED_DECIMAL, value, choices, hint, folded);
    }

    Field asButtons() {
        return new Field(name, label, Input.BUTTONS, value, choices, hint, folded);
    }

    Field underMore() {
        return new Field(name, label, input, value, choices, hint, true);
    }

    Field answered(String text) {
        return new Field(name, label, input, text, choices, hint, folded);
    }

    /** A phone's decimal keypad may lack a minus sign, so a number that can be negative gets the whole keyboard. */
    public String keypad() {
        return input == Input.WHOLE_NUMBER ? "numeric" : input == Input.DECIMAL ? "decimal" : "text";
    }

    public boolean ticked() {
        return value.equals(YES);
    }

    public List<String> values() {
        return Arrays.stream(value.split(",", -1))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** What was typed beside the choices. */
    public String others() {
        return values().stream()
                .filter(part ->
                        choices.stream().noneMatch(choice -> choice.value().equals(part)))
                .collect(Collectors.joining(", "));
    }

    /** The answer as a person would read it. */
    public String shown() {
        return switch (input) {
            case CHOICE, BUTTONS ->
                choices.stream()
                        .filter(choice -> choice.value().equals(value))
                        .map(Choice::label)
                        .findFirst()
                        .orElse(value);
            case TIME -> value.replace('T', ' ');
            case SEVERAL -> String.join(", ", values());
            default -> value;
        };
    }

    private static Field of(String name, String label, Input input, @Nullable String value, List<Choice> choices) {
        return new Field(name, label, input, requireNonNullElse(value, ""), choices, "", false);
    }
}
