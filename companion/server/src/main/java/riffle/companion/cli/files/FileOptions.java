package riffle.companion.cli.files;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import riffle.analyses.Arguments;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.companion.cli.Flags;
import riffle.files.table.Given;

/** The flags that tell a command what a file does not say. They are made from {@link Given.Key}, as the Import page's fields are. */
final class FileOptions {
    private static final Option<List<String>> COLUMNS = Option.text(
                    "column", "HEADING=MEANING", "What a column of a trap table means", "Such as \"No. fish=count\".")
            .repeated(Option.Kind.SEVERAL);
    private static final Option<Boolean> ACCEPT = Option.tick(
            "accept-columns", "Confirm the meanings shown for a trap table's columns, which are saved with the import");
    private static final List<Option<?>> ALL = Stream.concat(
                    Stream.of(Given.Key.values()).map(FileOptions::option), Stream.<Option<?>>of(COLUMNS, ACCEPT))
            .toList();

    static final class All implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return Flags.add(command, ALL);
        }
    }

    /** Only those that settle how a table is spelled. */
    static final class Spelling implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return Flags.add(command, CommonOptions.SPELLING);
        }
    }

    private FileOptions() {}

    static Given given(CommandSpec command) {
        Arguments given = Flags.read(command, ALL);
        Map<Given.Key, String> values = new EnumMap<>(Given.Key.class);
        Stream.of(Given.Key.values())
                .forEach(key ->
                        values.put(key, String.join("/", given.texts().getOrDefault(Option.spelled(key), List.of()))));
        Map<String, String> meanings = new HashMap<>();
        for (String column : given.get(COLUMNS)) {
            int equals = column.lastIndexOf('=');
            given.refuseIf(
                    equals < 1, COLUMNS + " " + column + " needs a heading and its meaning, as in \"No. fish=count\".");
            meanings.put(column.substring(0, equals).strip(), column.substring(equals + 1));
        }
        return new Given(values, meanings, given.get(ACCEPT));
    }

    private static Option<?> option(Given.Key key) {
        Option<String> one = Option.text(Option.spelled(key), "VALUE", key.label, key.hint);
        return key == Given.Key.SHEET ? one.repeated(Option.Kind.SEVERAL) : one;
    }
}
