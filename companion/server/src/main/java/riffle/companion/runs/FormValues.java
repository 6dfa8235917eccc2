package riffle.companion.runs;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Option;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** An option's value as a form or the API sends it, which is one piece of text. */
final class FormValues {
    static final String YES = "yes";

    private FormValues() {}

    /** The value to keep; blank for the default. */
    static String checked(Option<?> option, String given) {
        String value = requireNonNullElse(Text.note(option.label(), given), "");
        if (value.isEmpty() || (option.kind() == Option.Kind.TICK && value.matches("no|false"))) {
            return "";
        }
        String wanted = switch (option.kind()) {
            case NUMBER -> value.matches("-?\\d*\\.?\\d+") ? "" : "a number, with no commas";
            case TICK -> value.matches("yes|true") ? "" : "yes or no";
            case CHOICE ->
                option.choices().containsKey(value)
                        ? ""
                        : "one of " + option.choices().keySet().stream().skip(1).collect(Collectors.joining(", "))
                                + ", or blank";
            // A path typed into a form would let its sender read the companion's own files.
            case FILE -> "an uploaded file";
            case TEXT, SEVERAL -> "";
        };
        if (!wanted.isEmpty()) {
            throw new BadInputException("“" + option.label() + "” must be " + wanted + ", and not \"" + value + "\".");
        }
        return option.kind() == Option.Kind.TICK ? YES : value;
    }

    /** The values that it holds. */
    static List<String> parts(Option<?> option, String value) {
        return option.kind() == Option.Kind.SEVERAL
                ? Stream.of(value.split(";", -1))
                        .filter(part -> !part.isBlank())
                        .map(String::strip)
                        .toList()
                : List.of(value);
    }

    static String shown(Option<?> option, String value) {
        return option.choices()
                .getOrDefault(
                        value, !value.isEmpty() ? value : option.kind() == Option.Kind.TICK ? "no" : "the default");
    }
}
