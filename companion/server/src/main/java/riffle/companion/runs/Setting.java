package riffle.companion.runs;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * An option of a model's command that a page may set. Only these reach the command, and none is a path.
 *
 * @param name the option, less its dashes
 * @param choices each value with its label; the first is blank, for the command's own default
 * @param usual the value when none is given; blank for the command's own default
 */
public record Setting(
        String name,
        String label,
        Sort sort,
        Map<String, String> choices,
        String usual,
        String hint,
        Set<Trait> traits) {
    public enum Sort {
        TEXT,
        NUMBER,
        /** An option that may be repeated, with semicolons between its values. */
        SEVERAL,
        TICK,
        CHOICE,
        /** Takes an uploaded file. */
        FILE
    }

    public enum Trait {
        /** Shown outside "More options". */
        MAIN,
        ONLY_RECORDS,
        ONLY_TABLES,
        /** Runs that differ in it are of different things, and so are not compared. */
        DISTINGUISHES
    }

    public static final String YES = "yes";

    static Setting text(String name, String label, String hint) {
        return of(name, label, Sort.TEXT, hint);
    }

    static Setting number(String name, String label, String hint) {
        return of(name, label, Sort.NUMBER, hint);
    }

    static Setting several(String name, String label, String hint) {
        return of(name, label, Sort.SEVERAL, hint + " Put a semicolon between one and the next.");
    }

    static Setting tick(String name, String label) {
        return of(name, label, Sort.TICK, "");
    }

    static Setting file(String name, String label, String hint) {
        return of(name, label, Sort.FILE, hint);
    }

    /** {@code choices} are values and their labels in turn. */
    static Setting choice(String name, String label, String byDefault, String... choices) {
        Map<String, String> labels = new LinkedHashMap<>(Map.of("", byDefault));
        for (int i = 0; i < choices.length; i += 2) {
            labels.put(choices[i], choices[i + 1]);
        }
        return new Setting(name, label, Sort.CHOICE, Collections.unmodifiableMap(labels), "", "", Set.of());
    }

    Setting with(Trait... added) {
        return new Setting(name, label, sort, choices, usual, hint, Set.of(added));
    }

    Setting usually(String value) {
        return new Setting(name, label, sort, choices, value, hint, traits);
    }

    public boolean main() {
        return traits.contains(Trait.MAIN);
    }

    boolean goesWith(boolean records) {
        return !traits.contains(records ? Trait.ONLY_TABLES : Trait.ONLY_RECORDS);
    }

    /** The value to keep; blank for the default. */
    String checked(String given) {
        String value = requireNonNullElse(Text.note(label, given), "");
        if (value.isEmpty() || (sort == Sort.TICK && value.matches("no|false"))) {
            return "";
        }
        String wanted = switch (sort) {
            case NUMBER -> value.matches("-?\\d*\\.?\\d+") ? "" : "a number, with no commas";
            case TICK -> value.matches("yes|true") ? "" : "yes or no";
            case CHOICE ->
                choices.containsKey(value)
                        ? ""
                        : "one of " + choices.keySet().stream().skip(1).collect(Collectors.joining(", "))
                                + ", or blank";
            case FILE -> "an uploaded file";
            case TEXT, SEVERAL -> "";
        };
        if (!wanted.isEmpty()) {
            throw new BadInputException("“" + label + "” must be " + wanted + ", and not \"" + value + "\".");
        }
        return sort == Sort.TICK ? YES : value;
    }

    /** Each value is joined to its option, so that none can be taken for an option or a path of its own. */
    List<String> arguments(String value) {
        return switch (sort) {
            case TICK -> List.of("--" + name);
            case SEVERAL ->
                Stream.of(value.split(";", -1))
                        .filter(part -> !part.isBlank())
                        .map(part -> "--" + name + "=" + part.strip())
                        .toList();
            default -> List.of("--" + name + "=" + value);
        };
    }

    String shown(String value) {
        return choices.getOrDefault(value, !value.isEmpty() ? value : sort == Sort.TICK ? "no" : "the default");
    }

    private static Setting of(String name, String label, Sort sort, String hint) {
        return new Setting(name, label, sort, Map.of(), "", hint, Set.of());
    }
}
