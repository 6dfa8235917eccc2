package riffle.companion.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import riffle.analyses.Outcome;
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

    /**
     * Never writes over one of the {@code inputs}, or over a table in a folder that is one of them.
     *
     * @param inWords names the options in a report, whose reader is not at the terminal
     */
    void write(Outcome outcome, UnaryOperator<String> inWords, List<Path> inputs, PrintWriter out) {
        Result result = outcome.result();
        Map<Path, String> files = new LinkedHashMap<>();
        if (report != null) {
            files.put(report, ResultHtml.report(result.reworded(inWords)));
        }
        if (folder != null) {
            for (Map.Entry<String, String> file :
                    ResultFiles.of(result, inWords).entrySet()) {
                files.put(folder.resolve(file.getKey()), file.getValue());
            }
        }
        try {
            if (folder != null && !outcome.files().isEmpty() && Files.exists(folder) && isAny(folder, inputs)) {
                throw new BadInputException(
                        "Results would mix with the study's own tables. Give --out another folder.");
            }
            for (Path file : files.keySet()) {
                if (Files.exists(file) && isInput(file, inputs)) {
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
        if (folder != null) {
            outcome.files()
                    .forEach((name, writing) ->
                            Destination.text(requireNonNull(folder).resolve(name), out, writing::accept));
        }
        Outcome.Summary summary = outcome.summary();
        out.print(
                json
                        ? ResultJson.of(result)
                        : summary == null
                                ? ResultText.of(result)
                                : ResultText.of(result, summary.tables(), summary.rest()));
        out.flush();
    }

    private boolean isInput(Path file, List<Path> inputs) throws IOException {
        boolean table = !file.toString().matches(".*\\.(html|json)");
        for (Path each : inputs) {
            if (table
                    && Files.exists(each)
                    && file.toRealPath().startsWith(each.toRealPath())
                    && (file.equals(report) || Files.isSameFile(requireNonNull(folder), each))) {
                return true;
            }
        }
        return isAny(file, inputs);
    }

    private static boolean isAny(Path path, List<Path> others) throws IOException {
        for (Path other : others) {
            if (Files.exists(other) && Files.isSameFile(path, other)) {
                return true;
            }
        }
        return false;
    }
}
