package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.estimates.result.Result;
import riffle.fieldbook.render.ResultFiles;
import riffle.fieldbook.render.ResultHtml;
import riffle.fieldbook.render.ResultJson;
import riffle.fieldbook.render.ResultText;
import riffle.protocol.record.BadInputException;

/** Where a result goes. Every model takes these options. */
final class ResultOutput {
    @Option(names = "--json", description = "Print JSON instead of the summary.")
    private boolean json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a self-contained report.")
    private @Nullable Path report;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write result.json, report.html, each table as CSV and each chart as SVG.")
    private @Nullable Path folder;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** Never writes over {@code input}, another file that the command was given, or a table in a folder that it was given. */
    void write(Result result, @Nullable Path input, PrintWriter out) {
        Map<Path, String> files = new LinkedHashMap<>();
        if (report != null) {
            files.put(report, ResultHtml.report(result));
        }
        if (folder != null) {
            for (Map.Entry<String, String> file : ResultFiles.of(result).entrySet()) {
                files.put(folder.resolve(file.getKey()), file.getValue());
            }
        }
        try {
            for (Path file : files.keySet()) {
                if (Files.exists(file) && isInput(file, input)) {
                    throw new BadInputException(
                            "Writing " + file + " would replace the input. Choose another place for the output.");
                }
            }
            for (Map.Entry<Path, String> file : files.entrySet()) {
                Path parent = file.getKey().toAbsolutePath().getParent();
                if (parent != null && !Files.isDirectory(parent)) {
                    Files.createDirectories(parent);
                }
                Files.writeString(file.getKey(), file.getValue());
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot write " + e.getMessage() + ". Choose another place for the output.");
        }
        QueuedRun.current().ifPresent(run -> run.found(result));
        out.print(json ? ResultJson.of(result) : ResultText.of(result));
    }

    private boolean isInput(Path file, @Nullable Path input) throws IOException {
        List<Path> inputs = Stream.concat(
                        Stream.ofNullable(input),
                        command.args().stream()
                                .filter(given -> !(given instanceof CommandLine.Model.OptionSpec option
                                        && List.of("--report", "--out", "--data")
                                                .contains(option.longestName())))
                                .flatMap(given -> given.getValue() instanceof List<?> several
                                        ? several.stream()
                                        : Stream.ofNullable(given.<Object>getValue()))
                                .filter(Path.class::isInstance)
                                .map(Path.class::cast))
                .filter(Files::exists)
                .toList();
        boolean table = !file.toString().matches(".*\\.(html|json)");
        for (Path each : inputs) {
            if (Files.isSameFile(file, each)
                    || (table
                            && file.toRealPath().startsWith(each.toRealPath())
                            && (file.equals(report) || Files.isSameFile(requireNonNull(folder), each)))) {
                return true;
            }
        }
        return false;
    }
}
