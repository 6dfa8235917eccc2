package riffle.companion.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Analysis;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.companion.runs.Findings;
import riffle.companion.runs.ModelRun;
import riffle.companion.runs.Runs;
import riffle.companion.runs.Stage;
import riffle.companion.runs.Subject;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Ledger;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;

/** The API's objects, key by key, so that renaming something in Java cannot rename it here. What is not known is null. */
final class ApiJson {
    private ApiJson() {}

    static ObjectNode record(Ledger.Placed placed) {
        Revision record = placed.record();
        return object().put("position", placed.position())
                .put("id", record.id().toString())
                .put("entry_id", record.subject().toString())
                .put("kind", record.kind())
                .put("time", text(record.time()))
                .put("writer", record.writer())
                .put("by", record.by())
                .put("why", record.why())
                .put("withdrawn", record.withdrawn())
                .set(
                        "body",
                        Json.read(record.json(), JsonNode.class)
                                .map(whole -> whole.get("body"))
                                .orElse(null));
    }

    static ObjectNode model(Analysis analysis) {
        ObjectNode json = object().put("model", analysis.name())
                .put("label", analysis.label())
                .put("purpose", analysis.purpose())
                .put("tables", analysis.input().hint());
        ArrayNode options = json.putArray("options");
        List<Option<?>> stored = analysis.input().stored() != Input.Stored.NONE ? analysis.fields(true) : List.of();
        List<Option<?>> uploaded = analysis.fields(false);
        Stream.concat(stored.stream(), uploaded.stream())
                .distinct()
                .forEach(option -> options.addObject()
                        .put("name", option.name())
                        .put("label", option.label())
                        .put("type", Text.code(option.kind()))
                        .put("hint", option.formHint())
                        .put("with_records", stored.contains(option))
                        .put("with_tables", uploaded.contains(option))
                        .putPOJO(
                                "choices",
                                option.choices().keySet().stream().skip(1).toList()));
        return json;
    }

    static ObjectNode subject(Subject subject) {
        return chosenBy(
                object().put("name", subject.name())
                        .put("model", subject.usualAnalysis().name()),
                subject);
    }

    static ObjectNode run(Runs runs, ModelRun run) {
        Optional<Findings.Figure> headline = Optional.ofNullable(run.findings()).flatMap(Findings::headline);
        ObjectNode json = chosenBy(
                        object().put("id", run.id())
                                .put("title", run.order().title())
                                .put("model", run.order().analysis().name()),
                        run.order().subject())
                .put("state", Text.code(run.state()))
                .put("stage", runs.progress(run).map(Stage::name).orElse(null))
                .put("percent", runs.progress(run).map(Stage::percent).orElse(null))
                .put("message", run.message().isEmpty() ? null : run.message())
                .put("stale", runs.stale(run))
                .put("headline", headline.map(Findings.Figure::key).orElse(null))
                .put("value", headline.map(Findings.Figure::value).orElse(null))
                .put("automatic", run.cause() == ModelRun.Cause.AUTOMATIC)
                .put("by", run.by().isEmpty() ? null : run.by())
                .put("queued", text(run.queued()))
                .put("started", text(run.started()))
                .put("ended", text(run.ended()))
                .put("repeats", run.repeats())
                .put("reproduced", runs.reproduced(run).orElse(null))
                .put("command", run.order().commandLine())
                .putPOJO("options", run.order().options());
        ArrayNode files = json.putArray("files");
        run.order()
                .files()
                .forEach(file -> files.addObject()
                        .put("field", file.field())
                        .put("name", file.name())
                        .put("sha256", file.sha256())
                        .put("bytes", file.bytes()));
        return json;
    }

    private static ObjectNode chosenBy(ObjectNode json, Subject subject) {
        Map<String, String> fields = subject.fields();
        return json.put("site", fields.get("site"))
                .put("species", fields.get("species"))
                .put("season", fields.containsKey("season") ? Integer.valueOf(fields.get("season")) : null)
                .put("study", fields.get("study"));
    }

    private static @Nullable String text(@Nullable Instant time) {
        return time == null ? null : time.toString();
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }
}
