package riffle.analyses;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.protocol.record.BadInputException;

/**
 * What a user gave for one run, from a command, a form or the API.
 *
 * @param paths the tables or folders to read
 * @param texts the values given for each option, by its name; a tick that is set has any one value
 */
public record Arguments(List<Path> paths, Map<String, List<String>> texts) {
    public Arguments {
        paths = List.copyOf(paths);
        texts = Map.copyOf(texts);
    }

    /** The value of a tick, a list or an option with a default, each of which always has one. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    public <T> Optional<T> find(Option<T> option) {
        return option.parse(texts.getOrDefault(option.name(), List.of()));
    }

    public <T> @Nullable T orNull(Option<T> option) {
        return find(option).orElse(null);
    }

    /** Whether any of these was given, as opposed to being left to its default. */
    public boolean has(Option<?>... options) {
        return Stream.of(options).anyMatch(option -> texts.containsKey(option.name()));
    }

    public Optional<Path> path() {
        return paths.stream().findFirst();
    }

    /** The folder of stored records. */
    public Optional<Path> data() {
        return find(CommonOptions.DATA);
    }

    /** The one table, or empty for stored records. It refuses both, and neither. */
    public Optional<Path> tableOrRecords() {
        refuseIf(
                path().isPresent() == data().isPresent(),
                "Give either a table's PATH or " + CommonOptions.DATA + " DIR.");
        return path();
    }

    /** How the tables are spelled, and their time zone. */
    public Given spelling() {
        return Given.NOTHING
                .with(Given.Key.DATE_ORDER, find(CommonOptions.DATE_ORDER).orElse(""))
                .with(Given.Key.DECIMAL, find(CommonOptions.DECIMAL).orElse(""))
                .with(Given.Key.ENCODING, find(CommonOptions.ENCODING).orElse(""))
                .with(Given.Key.SHEET, String.join("/", get(CommonOptions.SHEET)))
                .with(Given.Key.ZONE, find(CommonOptions.ZONE).orElse(""));
    }

    /** For options that cannot go together. */
    public void refuseIf(boolean wrong, String message) {
        if (wrong) {
            throw new BadInputException(message);
        }
    }
}
