package riffle.companion.cli;

import java.util.Arrays;
import java.util.stream.Collectors;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads an option that takes one of a few words, spelled with hyphens. */
final class Choices {
    private Choices() {}

    static <T extends Enum<T>> T of(String option, String word, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> spelled(choice).equals(Text.key(word).replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException(option + " cannot be \"" + word + "\". Choose from "
                        + Arrays.stream(choices).map(Choices::spelled).collect(Collectors.joining(", ")) + "."));
    }

    private static String spelled(Enum<?> choice) {
        return Text.code(choice).replace('_', '-');
    }
}
