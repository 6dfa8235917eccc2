package riffle.fieldbook.imports;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.Pages;
import riffle.files.intake.Intake;
import riffle.files.intake.Loading;
import riffle.files.intake.Progress;
import riffle.files.intake.Report;
import riffle.files.table.Given;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Imports;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.trap.Site;

/** Uploading files, their preview, and the list of imports. */
public final class ImportPages {
    /** An import in the list, with the sites whose seasons it bears on. */
    record Listed(Entry<Import> entry, boolean whole, List<Entry<Site>> sites) {}

    /** {@code token} is null once the files have been imported. {@code loading} is null where they could not be read. */
    record View(
            @Nullable String token,
            Map<Given.Key, String> values,
            @Nullable Loading loading,
            String error,
            List<Entry<Site>> sites,
            List<String> sheets) {
        /** What is asked, and what has been answered. The rest wait under "More". */
        List<Given.Key> keys(boolean prominent) {
            Set<Given.Key> asked = reports().stream()
                    .flatMap(report -> report.questions().stream())
                    .flatMap(question -> Stream.ofNullable(question.key()))
                    .collect(Collectors.toSet());
            boolean unnamed =
                    reports().stream().anyMatch(report -> report.contents().unnamed());
            boolean newSite = loading != null
                    && loading.effects().stream()
                            .anyMatch(effect -> effect.added().containsKey("sites"));
            return Arrays.stream(Given.Key.values())
                    .filter(key -> prominent
                            == (asked.contains(key)
                                    || !value(key).isEmpty()
                                    || (key == Given.Key.RECEIVER && unnamed)
                                    || (key == Given.Key.SHEETS_ARE && asked.contains(Given.Key.SHEET))
                                    || (key == Given.Key.ZONE && (newSite || asked.contains(Given.Key.SITE)))))
                    .filter(key -> key != Given.Key.SHEET
                            || sheets.size() > 1
                            || !value(key).isEmpty())
                    .toList();
        }

        String value(Given.Key key) {
            return values.getOrDefault(key, "");
        }

        /** A report's columns, less those that one above it has: a heading has one meaning in all of them. */
        Map<String, String> columns(Report report) {
            Map<String, String> columns = new LinkedHashMap<>(report.columns());
            reports()
                    .subList(0, reports().indexOf(report))
                    .forEach(above -> columns.keySet().removeAll(above.columns().keySet()));
            return columns;
        }

        /** Each once, with the first file that raises it. */
        Map<String, String> questions() {
            Map<String, String> questions = new LinkedHashMap<>();
            reports()
                    .forEach(report -> report.questions()
                            .forEach(question ->
                                    questions.putIfAbsent(ImportWords.worded(question.cause()), report.name())));
            return questions;
        }

        List<Report> reports() {
            return loading == null ? List.of() : loading.reports();
        }

        /** Whether there is something to import, and only the columns' meanings are left to confirm. */
        boolean ready() {
            return loading != null && loading.effects().stream().anyMatch(effect -> effect.total() > 0);
        }
    }

    static final String COLUMN = "column:";

    private final Pages pages;
    private final Journal journal;
    private final Uploads uploads;

    /** One at a time, so that two cannot exhaust a station's memory, and one sent twice finds the first's rows held. */
    private final Object reading = new Object();

    public ImportPages(Pages pages, Uploads uploads) {
        this.pages = pages;
        this.journal = pages.journal;
        this.uploads = uploads;
    }

    public void route(RoutesConfig routes) {
        routes.get(
                "/import",
                request -> pages.show(
                        request,
                        "Import",
                        (out, hook) -> JteimportsGenerated.render(out, hook, journal.read(ImportPages::listed))));
        routes.post(
                "/import",
                request -> request.redirect("/import/" + uploads.keep(Pages.uploads(request)), HttpStatus.SEE_OTHER));
        routes.get("/import/{token}", request -> answer(request, Map.of()));
        routes.post("/import/{token}", request -> answer(request, request.formParamMap()));
        routes.post("/imports/{id}/withdraw", request -> {
            RecordId id = RecordId.parse(request.pathParam("id"));
            String by = Door.by(request);
            journal.withdrawImport(by, id, Objects.toString(request.formParam("why"), ""));
            request.redirect("/import", HttpStatus.SEE_OTHER);
        });
    }

    private static List<Listed> listed(Records records) {
        Imports imports = records.imports();
        List<Listed> listed = imports.all().stream()
                .map(entry -> new Listed(entry, imports.whole(entry.body()), sites(records, entry.body())))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(listed);
        return listed;
    }

    private static List<Entry<Site>> sites(Records records, Import loaded) {
        return loaded.sites().stream()
                .flatMap(site -> records.find(site, Site.class).stream())
                .filter(site -> !site.withdrawn())
                .toList();
    }

    private void answer(Context request, Map<String, List<String>> sent) {
        String token = request.pathParam("token");
        Function<String, String> field =
                name -> sent.getOrDefault(name, List.of("")).get(0);
        Map<Given.Key, String> values = Arrays.stream(Given.Key.values())
                .collect(Collectors.toMap(
                        key -> key, key -> field.apply(Text.code(key)).strip()));
        Map<String, String> columns = sent.keySet().stream()
                .filter(name -> name.startsWith(COLUMN))
                .collect(Collectors.toMap(name -> name.substring(COLUMN.length()), field));
        View view;
        synchronized (reading) {
            List<Intake.Source> files = uploads.files(token);
            try {
                // The meanings are on the page, so pressing Import confirms them.
                Intake intake = new Intake(
                        files,
                        new Given(values, columns, true),
                        journal.read(Intake::mappings),
                        journal.now(),
                        Progress.UNSEEN);
                view = field.apply("step").equals("import")
                        ? load(intake, token, values, requireNonNullElse(Door.user(request), field.apply("by")))
                        : new View(token, values, intake.preview(journal), "", List.of(), intake.sheets());
            } catch (BadInputException | StorageException e) {
                request.status(e instanceof StorageException ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.BAD_REQUEST);
                view = new View(
                        token, values, null, ImportWords.worded(String.valueOf(e.getMessage())), List.of(), List.of());
            }
        }
        showPreview(request, view);
    }

    private void showPreview(Context request, View view) {
        pages.show(
                request,
                view.token() == null ? "Imported" : "Preview",
                (out, hook) -> JtepreviewGenerated.render(out, hook, view));
    }

    private View load(Intake intake, String token, Map<Given.Key, String> values, String by) {
        Loading loading = intake.load(journal, by, Progress.UNSEEN);
        if (loading.unsettled()) {
            return new View(token, values, loading, "", List.of(), intake.sheets());
        }
        uploads.drop(token);
        return new View(
                null,
                values,
                loading,
                "",
                journal.read(records -> loading.effects().stream()
                        .flatMap(effect -> Stream.ofNullable(effect.id()))
                        .flatMap(id -> records.find(id, Import.class).stream())
                        .flatMap(entry -> sites(records, entry.body()).stream())
                        .toList()),
                List.of());
    }
}
