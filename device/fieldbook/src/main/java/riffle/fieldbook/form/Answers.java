package riffle.fieldbook.form;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;

/** A form as it was sent. A field left out keeps the value the form showed, so a script need send only what differs. */
public final class Answers {
    private static final Pattern WHOLE = Pattern.compile("-?(\\d+|\\d{1,3}([, ]\\d{3})+)");
    private static final Pattern DECIMAL = Pattern.compile("-?(\\d+[.,]?\\d*|[.,]\\d+)");
    private static final Pattern COMMA_EITHER_WAY = Pattern.compile("-?[1-9]\\d{0,2},\\d{3}");

    /** What may come with any form. */
    private static final Set<String> GENERAL = Set.of("key", "by", "why", "confirmed");

    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Map<String, List<String>> sent;

    public Answers(List<Field> asked, Map<String, List<String>> sent) {
        this.sent = sent;
        for (Field field : asked) {
            List<String> values = sent.getOrDefault(field.name(), List.of()).isEmpty()
                    ? List.of(field.value())
                    : sent.getOrDefault(field.name(), List.of());
            // A tick box sends "no" from a hidden field, then "yes" if ticked.
            String value =
                    field.input() == Field.Input.SEVERAL ? String.join(",", values) : values.get(values.size() - 1);
            fields.put(field.name(), field.answered(value.strip()));
        }
    }

    /** Refuses a field that the form does not have: ignoring a script's misspelt one would store the wrong thing. */
    public Answers understood() {
        sent.forEach((name, values) -> {
            if (!fields.containsKey(name) && !GENERAL.contains(name)) {
                throw new BadInputException("This form has no field \"" + name + "\". Send these, form-encoded: "
                        + String.join(", ", fields.keySet()) + ".");
            }
            if (values.isEmpty()) {
                throw new BadInputException("The value of " + name + " is not form-encoded. Write % as %25.");
            }
        });
        return this;
    }

    /** Asks before saving, unless the user has already said yes. */
    void query(boolean unlikely, String question) {
        if (unlikely && !sent.getOrDefault("confirmed", List.of()).contains(Field.YES)) {
            throw new UnlikelyEntry(question);
        }
    }

    /** A typed time, queried if it is more than a day ahead. */
    @Nullable
    Instant pastTime(String name, ZoneId zone, Instant now) {
        Instant time = time(name, zone);
        query(
                time != null && time.isAfter(now.plus(Duration.ofDays(1))),
                field(name).label() + ": " + field(name).shown() + " is in the future. Is it right?");
        return time;
    }

    /** The fields with these answers in them, to show again after a mistake. */
    public List<Field> fields() {
        return List.copyOf(fields.values());
    }

    public String text(String name) {
        return field(name).value();
    }

    List<String> several(String name) {
        return field(name).values();
    }

    boolean yes(String name) {
        return switch (text(name)) {
            case Field.YES -> true;
            case Field.NO, "" -> false;
            default -> throw mistake(name, "must be yes or no");
        };
    }

    int wholeNumber(String name) {
        Integer number = optionalWholeNumber(name);
        if (number == null) {
            throw new BadInputException(field(name).label() + " is needed.");
        }
        return number;
    }

    @Nullable
    Integer optionalWholeNumber(String name) {
        String text = text(name);
        if (text.isEmpty()) {
            return null;
        }
        if (!WHOLE.matcher(text).matches()) {
            throw mistake(name, "must be a whole number");
        }
        try {
            return Integer.valueOf(text.replaceAll("[, ]", ""));
        } catch (NumberFormatException e) {
            throw mistake(name, "is too large");
        }
    }

    @Nullable
    Double decimal(String name) {
        String text = text(name);
        if (text.isEmpty()) {
            return null;
        }
        if (COMMA_EITHER_WAY.matcher(text).matches()) {
            throw mistake(name, "could be read two ways. Leave the comma out, or use a decimal point");
        }
        if (!DECIMAL.matcher(text).matches()) {
            throw mistake(name, "must be a number");
        }
        return Double.valueOf(text.replace(',', '.'));
    }

    @Nullable
    Instant time(String name, ZoneId zone) {
        if (text(name).isEmpty()) {
            return null;
        }
        LocalDateTime time;
        try {
            time = LocalDateTime.parse(text(name).replace(' ', 'T'));
        } catch (DateTimeParseException e) {
            throw mistake(name, "must be a date and time, such as 2026-05-11 08:30");
        }
        if (time.getYear() < 1900 || time.getYear() > 2200) {
            throw mistake(name, "has an unlikely year. Write all four digits");
        }
        return time.atZone(zone).toInstant();
    }

    LocalDate date(String name) {
        try {
            if (text(name).matches("(19|2[01])\\d\\d-.*")) {
                return LocalDate.parse(text(name));
            }
        } catch (DateTimeParseException e) {
            throw mistake(name, "is not a date that exists");
        }
        throw mistake(name, "must be a date, such as 2026-05-11");
    }

    /** The value of one of the field's choices. */
    String choice(String name) {
        List<String> allowed =
                field(name).choices().stream().map(Field.Choice::value).toList();
        if (!allowed.contains(text(name))) {
            throw mistake(name, "must be one of the choices offered");
        }
        return text(name);
    }

    <E extends Enum<E>> E choice(String name, Class<E> type) {
        return Enum.valueOf(type, choice(name).toUpperCase(Locale.ROOT));
    }

    <E extends Enum<E>> @Nullable E optionalChoice(String name, Class<E> type) {
        return text(name).isEmpty() ? null : choice(name, type);
    }

    @Nullable
    RecordId optionalRecord(String name) {
        return text(name).isEmpty() ? null : RecordId.parse(choice(name));
    }

    private Field field(String name) {
        return requireNonNull(fields.get(name), name);
    }

    private BadInputException mistake(String name, String cause) {
        return new BadInputException(field(name).label() + ": \"" + text(name) + "\" " + cause + ".");
    }
}
