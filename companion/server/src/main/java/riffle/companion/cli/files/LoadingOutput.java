package riffle.companion.cli.files;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import riffle.files.download.Contents;
import riffle.files.intake.Loading;
import riffle.files.intake.Report;

/** What files hold and what importing them did, as text or JSON. */
final class LoadingOutput {

    private LoadingOutput() {}

    static void facts(Report report, PrintWriter out) {
        out.println(report.name());
        report.facts().forEach((label, value) -> out.printf("  %-8s %s%n", label, value));
    }

    /** One file's keys at the top level. With several, those of the first, and all of them under {@code files}. */
    static String json(Loading loading) {
        Map<String, @Nullable Object> json = json(loading.reports().get(0));
        if (loading.reports().size() > 1) {
            json.put(
                    "files", loading.reports().stream().map(LoadingOutput::json).toList());
        }
        json.put("skipped", loading.skipped());
        return new ObjectMapper().valueToTree(json).toPrettyString();
    }

    private static Map<String, @Nullable Object> json(Report report) {
        Contents contents = report.contents();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("file", report.name());
        json.put("format", report.format());
        json.put("records", contents.records());
        json.put("distinct_tags", contents.distinctTags());
        json.put("first", contents.first());
        json.put("last", contents.last());
        json.put("zones", contents.zones());
        json.put("instruments", contents.instruments());
        json.put("totals", contents.totals());
        json.put("left_out", report.leftOut());
        json.put("problems", report.problems());
        json.put("warnings", report.warnings());
        json.put("notes", report.notes());
        json.put(
                "questions",
                report.questions().stream()
                        .map(question -> new TreeMap<>(Map.of(
                                "option",
                                question.key() == null
                                        ? "--accept-columns"
                                        : question.key().option(),
                                "text",
                                question.text())))
                        .toList());
        json.put("columns", report.columns());
        return json;
    }
}
