package riffle.fieldbook.telemetry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.telemetry.StoredStudy;
import riffle.fieldbook.form.Answers;
import riffle.fieldbook.form.SetUpRowForm;
import riffle.fieldbook.form.TagStudyForm;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.SetUpColumn;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;

/** Telemetry studies, and the tables of their set-up. */
public record StudyPages(Pages pages) {
    private static final int MOST_LISTED = 300;

    /** What a new row takes from the one before, so that a batch of fish needs only its tags typed. */
    private static final Set<String> CARRIED = Set.of(
            "group",
            "rearing",
            "release_site",
            "release_time_utc",
            "tag_delay_s",
            "tag_life_days",
            "habitat",
            "tags",
            "ping_s",
            "reviewer");

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/studies", forms.get(this::list));
        routes.post("/studies", forms.post(this::list, (request, pen) -> {
            TagStudyForm form = new TagStudyForm(null);
            TagStudy study = form.read(new Answers(form.fields(), request.formParamMap()).understood(), pen);
            return pen.addFor(study.name(), study);
        }));
        routes.get("/studies/{id}", forms.get(this::study));
        routes.get("/studies/{id}/tables/{table}", forms.get(this::table));
        routes.post(
                "/studies/{id}/tables/{table}",
                forms.post(
                        this::table,
                        (request, pen) -> Submissions.add(
                                request,
                                pen,
                                new SetUpRowForm(
                                        pen.records(),
                                        Pages.entry(request, pen.records(), TagStudy.class),
                                        named(request),
                                        Map.of()))));
    }

    /** A row's cells in words, less those that name it. */
    static String detail(SetUpRow row, ZoneId zone) {
        return Stream.concat(
                        row.table().columns().stream()
                                .skip(Math.min(1, row.table().identifyingColumns()))
                                .filter(column -> row.cells().containsKey(column.key()))
                                .map(column -> column.label() + ": "
                                        + (column.type() == SetUpColumn.Type.TIME
                                                ? Entries.time(requireNonNull(row.time(column.key())), zone)
                                                : row.text(column.key()))),
                        row.others().entrySet().stream().map(cell -> cell.getKey() + ": " + cell.getValue()))
                .collect(Collectors.joining(" · "));
    }

    private void list(Context request, Records records, FormView.Attempt attempt) {
        pages.show(
                request,
                "Telemetry",
                (out, hook) -> JtestudiesGenerated.render(
                        out,
                        hook,
                        records.tagStudies(),
                        attempt.view("/studies", new TagStudyForm(null).fields(), "Save study")));
    }

    private void study(Context request, Records records, FormView.Attempt attempt) {
        Entry<TagStudy> study = Pages.entry(request, records, TagStudy.class);
        pages.show(
                request,
                study.body().name(),
                (out, hook) -> JtestudyGenerated.render(
                        out,
                        hook,
                        study,
                        new StoredStudy(records.setUp(study.id())),
                        pages.host.office().isPresent(),
                        Entries.saved(request, records)));
    }

    private void table(Context request, Records records, FormView.Attempt attempt) {
        Entry<TagStudy> study = Pages.entry(request, records, TagStudy.class);
        SetUpTable table = named(request);
        List<Entry<SetUpRow>> rows = records.latest(study.id(), SetUpRow.class, Integer.MAX_VALUE).stream()
                .filter(row -> row.body().table() == table)
                .toList();
        Map<String, String> begun =
                new HashMap<>(rows.isEmpty() ? Map.of() : rows.get(0).body().cells());
        begun.keySet().retainAll(CARRIED);
        if (table == SetUpTable.STATIONS) {
            begun.put(
                    "order",
                    Long.toString(1
                            + (long) rows.stream()
                                    .mapToDouble(
                                            row -> requireNonNull(row.body().number("order")))
                                    .max()
                                    .orElse(0)));
        }
        String sought = Text.key(requireNonNullElse(request.queryParam("find"), ""));
        List<Entry<SetUpRow>> found = rows.stream()
                .filter(row -> row.body().cells().values().stream()
                        .anyMatch(cell -> Text.key(cell).contains(sought)))
                .toList();
        pages.show(
                request,
                table.label,
                (out, hook) -> JtesetUpGenerated.render(
                        out,
                        hook,
                        study,
                        table,
                        found.subList(0, Math.min(MOST_LISTED, found.size())),
                        rows.size(),
                        sought,
                        attempt.view(request.path(), new SetUpRowForm(records, study, table, begun).fields(), "Save"),
                        Entries.saved(request, records)));
    }

    private static SetUpTable named(Context request) {
        return Arrays.stream(SetUpTable.values())
                .filter(table -> Text.code(table).equals(request.pathParam("table")))
                .findFirst()
                .orElseThrow(NotFoundResponse::new);
    }
}
