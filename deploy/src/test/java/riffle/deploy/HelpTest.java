package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|\\S+");

    /** Parsing changes nothing on disk, and keeps no value from one time to the next. */
    private static final CommandLine RIFFLE = Riffle.commands();

    static Stream<String> commands() {
        return withSubcommands(RIFFLE).map(command -> command.getCommandSpec().qualifiedName());
    }

    /** A subcommand with no footer inherits its parent's, so an example must lead to the command itself. */
    @ParameterizedTest
    @MethodSource("commands")
    void helpShowsAnExampleThatParses(String name) {
        CommandLine command = withSubcommands(RIFFLE)
                .filter(each -> each.getCommandSpec().qualifiedName().equals(name))
                .findFirst()
                .orElseThrow();
        List<String> examples = command.getUsageMessage(CommandLine.Help.Ansi.OFF)
                .replaceFirst("(?s).*?\nExamples?\\b", "")
                .lines()
                .filter(line -> line.startsWith("  riffle "))
                .toList();

        assertThat(examples)
                .as("each on one line, to be copied whole")
                .isNotEmpty()
                .isSubsetOf(String.format(String.join(
                                "%n", command.getCommandSpec().usageMessage().footer()))
                        .lines()
                        .toList());
        assertThat(examples.stream()
                        .flatMap(
                                line -> Stream.of(line.replaceFirst(" > .*", "").split("&&", -1)))
                        .flatMap(example -> RIFFLE.parseArgs(arguments(example)).asCommandLineList().stream())
                        .map(each -> each.getCommandSpec().qualifiedName()))
                .contains(name);
    }

    @Test
    void bashCompletesCommandsAndOptions(@TempDir Path folder) throws IOException, InterruptedException {
        Path script = Files.writeString(
                folder.resolve("completion"), riffle("completion").succeeded());
        Process bash = new ProcessBuilder("bash", "-c", """
                . "$0"
                compopt() { :; } # The real one works only while Tab is being handled.
                tab() { COMP_WORDS=("$@"); COMP_LINE="$*"; COMP_CWORD=$(($# - 1)); _complete_riffle; echo "${COMPREPLY[*]}"; }
                tab riffle estimate esc
                tab riffle estimate escapement --sto
                """, script.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8)).isEqualTo("escapement\n--stocks\n");
        assertThat(bash.waitFor()).isZero();
    }

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream()
                        .distinct()
                        .filter(each -> !each.getCommandSpec().usageMessage().hidden())
                        .flatMap(HelpTest::withSubcommands));
    }

    private static String[] arguments(String example) {
        return WORD.matcher(example)
                .results()
                .skip(1)
                .map(word ->
                        word.group(1) != null ? word.group(1) : word.group(2) != null ? word.group(2) : word.group())
                .toArray(String[]::new);
    }
}
