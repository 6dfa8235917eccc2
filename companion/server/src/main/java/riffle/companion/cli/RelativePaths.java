package riffle.companion.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/**
 * Keeps a relative path from landing anywhere unexpected. As Java starts, it enters its hsperfdata folder, and it stays there
 * if it may not read the folder that it came from. The next Java to start deletes any file written there. The launcher turns
 * that folder off, and this check covers a Java that was started in another way.
 */
final class RelativePaths {
    private static final List<String> OUTPUTS = List.of("--out", "--report");

    private RelativePaths() {}

    /** Refuses a relative path unless the working folder is the user's own, and can be entered. */
    static void check(CommandLine command) {
        Path here = Path.of("").toAbsolutePath();
        boolean lost = String.valueOf(here.getFileName()).startsWith("hsperfdata_");
        if (lost || !Files.isExecutable(here)) {
            command.getParseResult().matchedArgs().stream()
                    .flatMap(RelativePaths::relative)
                    .findFirst()
                    .ifPresent(path -> {
                        throw new CommandLine.ParameterException(
                                command,
                                "\"" + path + "\" is a relative path, and the user " + System.getProperty("user.name")
                                        + " may not use " + (lost ? "the folder that this was run from" : here)
                                        + ". Give the whole path of a place that this user can reach. Nothing was done.");
                    });
        }
    }

    /** Says where an output that was given as a relative path has gone. */
    static void report(CommandLine command) {
        command.getParseResult().matchedOptions().stream()
                .filter(option -> OUTPUTS.contains(option.longestName()))
                .flatMap(RelativePaths::relative)
                .filter(Files::exists)
                .forEach(path -> command.getErr().println("Written to " + path.toAbsolutePath()));
    }

    private static Stream<Path> relative(ArgSpec argument) {
        Object value = argument.getValue();
        return (value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value))
                .filter(Path.class::isInstance)
                .map(Path.class::cast)
                .filter(path -> !path.isAbsolute());
    }
}
