package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;
import riffle.companion.access.Gate;
import riffle.companion.access.Role;
import riffle.companion.runs.ModelRun.State;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonReport;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.render.Templates;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.StorageException;

/** The pages that start, follow and show model runs. */
public record RunPages(Runs runs, Pages pages) {
    private static final int PAGE = 20;

    /** @deprecated Pages no longer need templates. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public RunPages(Runs runs, Pages pages, Templates templates) {
        this(runs, pages);
    }

    /** @deprecated Pages no longer need templates. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Templates templates() {
        return new Templates("riffle.companion");
    }

    /** The address of a season's latest result by every method, as a page, a report or JSON. */
    public static String latest(SeasonKey season, String form) {
        Map<String, String> fields = new TreeMap<>(Subject.fields(season));
        Optional.ofNullable(season.lifeStage()).ifPresent(stage -> fields.put("life-stage", Text.code(stage)));
        return latest(SeasonReport.MODEL, fields, form);
    }

    /** @deprecated Give the analysis's name. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static String latest(Model model, RecordId study, Map<String, String> options, String form) {
        return latest(model.command(), study, options, form);
    }

    /** The same for a study, by the analysis of this name. */
    public static String latest(String model, RecordId study, Map<String, String> options, String form) {
        Map<String, String> fields = new TreeMap<>(options);
        fields.put("study", study.toString());
        return latest(model, fields, form);
    }

    /** The last value of each field, since a box that is ticked follows a hidden "no". */
    public static Map<String, String> fields(Map<String, List<String>> sent) {
        Map<String, String> fields = new TreeMap<>();
        sent.forEach((name, values) -> values.forEach(value -> fields.put(name, value)));
        return fields;
    }

    /** By field. */
    public static Map<String, List<UploadedFile>> uploads(Context request) {
        return Pages.uploads(request).isEmpty() ? Map.of() : request.uploadedFileMap();
    }

    public void route(RoutesConfig routes) {
        routes.get("/runs", this::list);
        routes.get("/runs/new", request -> form(request, asked(request), ""));
        routes.get("/runs/latest", this::latest);
        routes.get(
                "/runs/live",
                request -> request.html(
                        Html.of((out, hook) -> JteliveGenerated.render(out, hook, runs, editor(request)))));
        routes.post("/runs", this::start);
        routes.get("/runs/{id}", this::page);
        routes.get("/runs/{id}/progress", this::progress);
        routes.get("/runs/{id}/report", this::report);
        routes.get(
                "/runs/{id}/result.json",
                request -> request.contentType("application/json").result(runs.json(finished(request))));
        routes.get("/runs/{id}/file", this::file);
        routes.post("/runs/{id}/cancel", request -> show(request, runs.cancel(run(request), by(request))));
        routes.post("/runs/{id}/repeat", request -> show(request, runs.repeat(run(request), by(request))));
        routes.post("/runs/{id}/renew", request -> show(request, runs.renew(run(request), by(request))));
        routes.post("/runs/{id}/follow", request -> {
            ModelRun run = run(request);
            runs.store.follow(
                    run.order().topic(),
                    run.order().subject().stored() && FormValues.YES.equals(request.formParam(Request.FOLLOW)));
            show(request, run);
        });
    }

    private static String latest(String model, Map<String, String> fields, String form) {
        return "/runs/latest?model=" + model + "&" + Subject.query(fields) + "&as=" + form;
    }

    private void list(Context request) {
        String before = requireNonNullElse(request.queryParam("before"), "");
        List<ModelRun> past =
                runs.before(before.matches("\\d{1,18}") ? Long.parseLong(before) : Long.MAX_VALUE, PAGE + 1);
        Set<RecordId> seen = new HashSet<>();
        Map<Boolean, List<Subject>> subjects =
                runs.subjects().stream().collect(Collectors.partitioningBy(subject -> seen.add(subject.id())));
        pages.show(
                request,
                "Models",
                (out, hook) -> JterunsGenerated.render(
                        out,
                        hook,
                        runs,
                        editor(request),
                        requireNonNull(subjects.get(true)),
                        requireNonNull(subjects.get(false)),
                        past.stream().limit(PAGE).toList(),
                        past.size() > PAGE));
    }

    private Map<String, String> asked(Context request) {
        return runs.find(requireNonNullElse(request.queryParam("like"), ""))
                .map(RunForm::fields)
                .orElseGet(() -> fields(request.queryParamMap()));
    }

    private void form(Context request, Map<String, String> fields, String error) {
        RunForm form = RunForm.of(runs, fields, error);
        pages.show(
                request,
                form.analysis().label(),
                (out, hook) -> JteformGenerated.render(out, hook, form, editor(request)));
    }

    private void start(Context request) {
        Map<String, List<UploadedFile>> uploads = uploads(request);
        Map<String, String> fields = fields(request.formParamMap());
        try {
            show(request, runs.start(fields, uploads, by(request)));
        } catch (BadInputException e) {
            form(request.status(HttpStatus.BAD_REQUEST), fields, String.valueOf(e.getMessage()));
        }
    }

    /** Reading starts nothing, so where there is no run this leads to the form. */
    private void latest(Context request) {
        Map<String, String> fields = fields(request.queryParamMap());
        String form = requireNonNullElse(fields.remove("as"), "page");
        Request asked = new Request(runs, fields);
        Order order = Order.of(asked.analysis, asked.subject, asked.options(), List.of());
        Optional<Runs.Standing> standing = runs.standing(order.topic(), false);
        Optional<ModelRun> result = standing.flatMap(Runs.Standing::result);
        if (result.isPresent() && !form.equals("page")) {
            request.redirect(result.get().path() + (form.equals("json") ? "/result.json" : "/report"));
        } else if (form.equals("json")) {
            request.status(HttpStatus.NOT_FOUND)
                    .contentType("application/json")
                    .result(
                            Json.write(
                                    Map.of(
                                            "error",
                                            order.title()
                                                    + " has no finished run yet. Start one on the Models page, or through /api/v1/runs.")));
        } else {
            request.redirect(standing.map(Runs.Standing::path).orElse("/runs/new?" + Subject.query(fields)));
        }
    }

    private void page(Context request) {
        RunView view = new RunView(runs, run(request), editor(request));
        String since = requireNonNullElse(request.queryParam("since"), "");
        Optional<Changes> changes = view.earlier().stream()
                .filter(earlier -> view.run().state() == State.DONE
                        && (since.isEmpty() || since.equals(Long.toString(earlier.id()))))
                .findFirst()
                .map(earlier -> Changes.between(runs, earlier, view.run()));
        pages.show(
                request, view.run().order().title(), (out, hook) -> JterunGenerated.render(out, hook, view, changes));
    }

    /** The part of a run's page that keeps itself current. When the run ends, the whole page is loaded again. */
    private void progress(Context request) {
        RunView view = new RunView(runs, run(request), editor(request));
        if (view.run().underWay()) {
            request.html(Html.of((out, hook) -> JteprogressGenerated.render(out, hook, view)));
        } else if (request.queryParam("ended") != null) {
            request.html(Html.of((out, hook) -> JtecurrencyGenerated.render(out, hook, view)));
        } else {
            request.header("HX-Refresh", "true").status(HttpStatus.NO_CONTENT);
        }
    }

    /** As it was made, headed by which run it is and whether it is out of date. */
    private void report(Context request) {
        ModelRun run = finished(request);
        try {
            runs.store.keep(run.id());
        } catch (StorageException e) {
            LoggerFactory.getLogger(RunPages.class).warn("{}", e.getMessage());
        }
        String stamp = Html.of((out, hook) -> JtestampGenerated.render(out, hook, new RunView(runs, run, false)));
        request.html(runs.files
                .output(run.id(), RunFolder.REPORT)
                .replaceFirst("<main[^>]*>", "$0" + Matcher.quoteReplacement(stamp)));
    }

    private void file(Context request) throws IOException {
        String path = requireNonNullElse(request.queryParam("path"), "");
        String sha256 =
                Optional.ofNullable(runs.files.of(run(request).id()).get(path)).orElseThrow(NotFoundResponse::new);
        String name = URLEncoder.encode(path.substring(path.lastIndexOf('/') + 1), UTF_8)
                .replace("+", "%20");
        request.header("Content-Disposition", "attachment; filename*=UTF-8''" + name)
                .contentType("application/octet-stream");
        runs.files.copy(sha256, request.outputStream());
    }

    private ModelRun run(Context request) {
        return runs.find(request.pathParam("id")).orElseThrow(NotFoundResponse::new);
    }

    private ModelRun finished(Context request) {
        return Optional.of(run(request))
                .filter(run -> run.state() == State.DONE)
                .orElseThrow(NotFoundResponse::new);
    }

    private static void show(Context request, ModelRun run) {
        request.redirect(run.path(), HttpStatus.SEE_OTHER);
    }

    private static String by(Context request) {
        return Gate.account(request).name();
    }

    private static boolean editor(Context request) {
        return Gate.account(request).role().includes(Role.EDITOR);
    }
}
