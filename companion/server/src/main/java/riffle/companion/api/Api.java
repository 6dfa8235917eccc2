package riffle.companion.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import riffle.analyses.catalogue.Catalogue;
import riffle.companion.access.Gate;
import riffle.companion.runs.ModelRun;
import riffle.companion.runs.RunPages;
import riffle.companion.runs.Runs;
import riffle.companion.table.Export;
import riffle.companion.table.JsonRows;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Ledger;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** The routes under /api/v1. Scripts rely on them and on their keys: add freely, and never rename one. */
public record Api(Path folder, Runs runs) {
    private static final String JSON = "application/json";
    private static final int USUAL_PAGE = 1000;
    private static final int LARGEST_PAGE = 10_000;
    private static final int USUAL_RUNS = 100;

    public void route(RoutesConfig routes) {
        routes.get("/api/v1/records", this::records);
        routes.get(
                "/api/v1/tables",
                request -> send(
                        request,
                        Map.of(
                                "tables",
                                Stream.of(Export.values()).map(Export::toString).toList())));
        routes.get("/api/v1/tables/{table}", this::table);
        routes.get(
                "/api/v1/models",
                request -> send(
                        request,
                        Map.of(
                                "models",
                                Catalogue.all().stream().map(ApiJson::model).toList())));
        routes.get(
                "/api/v1/subjects",
                request -> send(
                        request,
                        Map.of(
                                "subjects",
                                runs.subjects().stream().map(ApiJson::subject).toList())));
        routes.get(
                "/api/v1/results",
                request -> send(
                        request,
                        Map.of(
                                "results",
                                runs.standings().stream()
                                        .flatMap(standing -> standing.result().stream())
                                        .map(this::json)
                                        .toList())));
        routes.get("/api/v1/runs", this::list);
        routes.post(
                "/api/v1/runs",
                request -> accepted(request, runs.start(fields(request), RunPages.uploads(request), by(request))));
        routes.get("/api/v1/runs/{id}", request -> withRun(request, run -> send(request, json(run))));
        routes.get("/api/v1/runs/{id}/result", request -> withRun(request, run -> result(request, run)));
        routes.post(
                "/api/v1/runs/{id}/cancel",
                request -> withRun(request, run -> send(request, json(runs.cancel(run, by(request))))));
        routes.post(
                "/api/v1/runs/{id}/repeat",
                request -> withRun(request, run -> accepted(request, runs.repeat(run, by(request)))));
    }

    private void records(Context request) {
        long after = number(request, "after", 0, 0, Long.MAX_VALUE);
        int limit = (int) number(request, "limit", USUAL_PAGE, 1, LARGEST_PAGE);
        List<Ledger.Placed> page =
                Journal.readFrom(folder, records -> records.ledger().after(after, request.queryParam("kind"), limit));
        send(
                request,
                Map.of(
                        "records",
                        page.stream().map(ApiJson::record).toList(),
                        "next",
                        page.isEmpty() ? after : page.get(page.size() - 1).position()));
    }

    /** On a connection of its own, and as of one moment, however long the download takes. */
    private void table(Context request) {
        Export table;
        try {
            table = Export.named(request.pathParam("table"));
        } catch (BadInputException e) {
            refuse(request, HttpStatus.NOT_FOUND, String.valueOf(e.getMessage()));
            return;
        }
        Journal.readFrom(folder, records -> {
            JsonRows.write(table, records, request.contentType(JSON).outputStream());
            return true;
        });
    }

    private void list(Context request) {
        List<ModelRun> page = runs.before(number(request, "before", Long.MAX_VALUE, 1, Long.MAX_VALUE), (int)
                number(request, "limit", USUAL_RUNS, 1, USUAL_PAGE));
        send(request, Map.of("runs", page.stream().map(this::json).toList()));
    }

    private void result(Context request, ModelRun run) {
        if (run.state() == ModelRun.State.DONE) {
            request.contentType(JSON).result(runs.json(run));
        } else {
            refuse(
                    request,
                    HttpStatus.CONFLICT,
                    ("Run " + run.id() + " has no result. Its state is " + Text.code(run.state()) + ". "
                                    + run.message())
                            .strip());
        }
    }

    /** From one flat JSON object or, to send files, from a form. */
    private static Map<String, String> fields(Context request) {
        // curl calls whatever it is given a form.
        if (request.isMultipartFormData()
                || (request.isFormUrlencoded() && !request.body().strip().startsWith("{"))) {
            return RunPages.fields(request.formParamMap());
        }
        Map<String, String> fields = new TreeMap<>();
        Json.read(request.body(), JsonNode.class)
                .filter(JsonNode::isObject)
                .orElseThrow(() -> new BadInputException(
                        "Send a JSON object, such as {\"model\": \"season\", \"site\": \"Mainstem\"}."))
                .properties()
                .forEach(field -> {
                    if (!field.getValue().isValueNode()) {
                        throw new BadInputException(
                                "\"" + field.getKey() + "\" must be text, a number, true or false.");
                    }
                    if (!field.getValue().isNull()) {
                        fields.put(
                                field.getKey(),
                                field.getValue().isNumber()
                                        ? field.getValue()
                                                .decimalValue()
                                                .stripTrailingZeros()
                                                .toPlainString()
                                        : field.getValue().asText());
                    }
                });
        return fields;
    }

    private void withRun(Context request, Consumer<ModelRun> answer) {
        runs.find(request.pathParam("id"))
                .ifPresentOrElse(answer, () -> refuse(request, HttpStatus.NOT_FOUND, "There is no such run."));
    }

    private void accepted(Context request, ModelRun run) {
        send(request.status(HttpStatus.ACCEPTED).header("Location", "/api/v1" + run.path()), json(run));
    }

    private ObjectNode json(ModelRun run) {
        return ApiJson.run(runs, run);
    }

    private static long number(Context request, String name, long usual, long least, long most) {
        String given = request.queryParam(name);
        if (given == null) {
            return usual;
        }
        if (!given.matches("\\d{1,18}") || Long.parseLong(given) < least || Long.parseLong(given) > most) {
            throw new BadInputException(name + " must be a whole number from " + least
                    + (most == Long.MAX_VALUE ? " up." : " to " + most + "."));
        }
        return Long.parseLong(given);
    }

    private static String by(Context request) {
        return Gate.account(request).name();
    }

    private static void refuse(Context request, HttpStatus status, String why) {
        send(request.status(status), Map.of("error", why));
    }

    private static void send(Context request, Object value) {
        request.contentType(JSON).result(Json.write(value) + "\n");
    }
}
