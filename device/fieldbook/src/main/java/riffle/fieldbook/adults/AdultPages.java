package riffle.fieldbook.adults;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.result.Format;
import riffle.fieldbook.form.AdultRowForm;
import riffle.fieldbook.form.AdultStudyForm;
import riffle.fieldbook.form.Answers;
import riffle.fieldbook.form.Form;
import riffle.fieldbook.form.SectionForm;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpColumn;

/** Adult studies, and the entry of their rows. */
public record AdultPages(Pages pages) {
    private static final int MOST_LISTED = 300;
    /** Within this long of the last row, the crew is taken to be at the same day's work, which may be a past day's notes. */
    private static final Duration SITTING = Duration.ofHours(8);
    /** What a new row takes from the one before. */
    private static final Set<String> CARRIED = Set.of("source", "crew", "receiver", "at", "reviewer");

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/adults", forms.get(this::list));
        routes.post("/adults", forms.post(this::list, (request, pen) -> {
            AdultStudyForm form = new AdultStudyForm(null);
            Answers answers = new Answers(form.fields(), request.formParamMap()).understood();
            AdultStudy study = form.read(answers, pen);
            // A station hears back only of the study that it is enrolled in, whatever it calls this one.
            RecordId id = pen.addFor(
                    pages.host
                            .studyForNewSites()
                            .filter(name -> !name.isBlank())
                            .orElse(study.name()),
                    study);
            AdultStudyForm.season(answers, id).forEach(pen::add);
            return id;
        }));
        routes.get("/adults/{id}", forms.get(this::study));
        routes.get("/adults/{id}/tables/{table}", forms.get(this::table));
        routes.post("/adults/{id}/tables/{table}", forms.post(this::table, (request, pen) -> {
            Entry<AdultStudy> study = Pages.entry(request, pen.records(), AdultStudy.class);
            return Submissions.add(request, pen, form(study, named(request), entries(pen.records(), study), pen.now()));
        }));
    }

    /** A row's cells in words, less those that name it. */
    static String detail(AdultRow row) {
        return row.table().columns().stream()
                .skip(row.table().identifyingColumns)
                .filter(column -> row.has(column.key()))
                .map(column -> column.label() + ": " + row.text(column.key()))
                .collect(Collectors.joining(" · "));
    }

    /** The latest first, with those that were undone. */
    static List<Entry<AdultRow>> entries(Records records, Entry<AdultStudy> study) {
        return records.latest(study.id(), AdultRow.class, Integer.MAX_VALUE);
    }

    static List<Entry<AdultRow>> of(AdultTable table, List<Entry<AdultRow>> entries) {
        return entries.stream().filter(row -> row.body().table() == table).toList();
    }

    private void list(Context request, Records records, FormView.Attempt attempt) {
        pages.show(
                request,
                "Adults",
                (out, hook) -> JteadultStudiesGenerated.render(
                        out,
                        hook,
                        records.adultStudies(),
                        attempt.view("/adults", new AdultStudyForm(null).fields(), "Save study")));
    }

    private void study(Context request, Records records, FormView.Attempt attempt) {
        Entry<AdultStudy> study = Pages.entry(request, records, AdultStudy.class);
        pages.show(
                request,
                study.body().name(),
                (out, hook) -> JteadultStudyGenerated.render(
                        out,
                        hook,
                        study,
                        new AdultRecords(study.body(), records.adultRows(study.id())),
                        pages.host.office().isPresent(),
                        Entries.saved(request, records)));
    }

    private void table(Context request, Records records, FormView.Attempt attempt) {
        Entry<AdultStudy> study = Pages.entry(request, records, AdultStudy.class);
        AdultTable table = named(request);
        List<Entry<AdultRow>> entries = entries(records, study);
        List<Entry<AdultRow>> rows = of(table, entries);
        Instant now = pages.journal.now();
        String sought = Text.key(requireNonNullElse(request.queryParam("find"), ""));
        pages.show(
                request,
                table.label,
                (out, hook) -> JteadultTableGenerated.render(
                        out,
                        hook,
                        study,
                        table,
                        rows.stream()
                                .filter(row -> Text.key(String.join(
                                                " ", row.body().cells().values()))
                                        .contains(sought))
                                .limit(MOST_LISTED)
                                .toList(),
                        rows.size(),
                        sought,
                        table == AdultTable.COUNTS ? progress(study, rows, day(study, rows, now)) : "",
                        attempt.view(
                                request.path(),
                                form(study, table, entries, now).fields(),
                                table == AdultTable.COUNTS ? "Save section" : "Save"),
                        Entries.saved(request, records)));
    }

    private static Form form(Entry<AdultStudy> study, AdultTable table, List<Entry<AdultRow>> entries, Instant now) {
        List<Entry<AdultRow>> rows = of(table, entries);
        List<AdultRow> held = entries.stream()
                .filter(row -> !row.withdrawn())
                .map(Entry::body)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(held);
        LocalDate day = day(study, rows, now);
        if (table == AdultTable.COUNTS) {
            return new SectionForm(study, held, day);
        }
        Map<String, String> begun =
                new HashMap<>(rows.isEmpty() ? Map.of() : rows.get(0).body().cells());
        begun.keySet().retainAll(CARRIED);
        dateColumn(table).ifPresent(key -> begun.put(key, day.toString()));
        if (table == AdultTable.ANGLING) {
            begun.putAll(Map.of("wild", "0", "hatchery", "0"));
        }
        return new AdultRowForm(study, held, table, begun);
    }

    /** Today, unless a row of another day has just been entered by hand. */
    private static LocalDate day(Entry<AdultStudy> study, List<Entry<AdultRow>> rows, Instant now) {
        return rows.stream()
                .filter(row -> !row.withdrawn())
                .findFirst()
                .filter(row -> row.entered().plus(SITTING).isAfter(now)
                        && row.body().table() != AdultTable.SURVEYS
                        && !loaded(row, rows))
                .flatMap(row -> dateColumn(row.body().table()).map(row.body()::date))
                .orElse(LocalDate.ofInstant(now, study.body().zone()));
    }

    /** Nobody types the rows of four days in a second or two, so those came from a table. */
    private static boolean loaded(Entry<AdultRow> last, List<Entry<AdultRow>> rows) {
        return rows.stream()
                        .filter(row -> row.id().stream().equals(last.id().stream())
                                && row.entered().plusSeconds(2).isAfter(last.entered()))
                        .flatMap(row -> dateColumn(row.body().table()).map(row.body()::date).stream())
                        .distinct()
                        .count()
                >= 4;
    }

    private static Optional<String> dateColumn(AdultTable table) {
        return table.columns().stream()
                .filter(column -> column.type() == SetUpColumn.Type.DATE)
                .map(SetUpColumn::key)
                .findFirst();
    }

    private static String progress(Entry<AdultStudy> study, List<Entry<AdultRow>> rows, LocalDate day) {
        List<AdultRow> counted = rows.stream()
                .filter(row -> !row.withdrawn())
                .map(Entry::body)
                .filter(row -> row.date("date").equals(day)
                        && Text.key(row.text("species"))
                                .equals(Text.key(study.body().species())))
                .toList();
        return Format.withYear(day) + ": "
                + Format.counted(counted.size(), "section", "sections") + ", "
                + counted.stream().mapToLong(row -> row.count("untagged_seen")).sum() + " untagged, "
                + counted.stream().mapToLong(row -> row.count("tagged_seen")).sum() + " tagged";
    }

    private static AdultTable named(Context request) {
        return Stream.of(AdultTable.values())
                .filter(table -> Text.code(table).equals(request.pathParam("table")))
                .findFirst()
                .orElseThrow(NotFoundResponse::new);
    }
}
