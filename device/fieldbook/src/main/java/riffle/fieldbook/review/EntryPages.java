package riffle.fieldbook.review;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import riffle.fieldbook.form.Answers;
import riffle.fieldbook.form.Field;
import riffle.fieldbook.form.Form;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.FormView.Attempt;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Site;

/** One entry's history, and its correction, undo and restoring. */
public record EntryPages(Pages pages) {

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/entries/{id}", forms.get(this::show));
        routes.post("/entries/{id}", forms.post(this::show, EntryPages::correct));
        routes.post("/entries/{id}/undo", forms.post(this::show, EntryPages::undo));
        routes.post("/entries/{id}/restore", forms.post(this::show, EntryPages::restore));
    }

    private void show(Context request, Records records, Attempt attempt) {
        Entry<Body> entry = Pages.entry(request, records, Body.class);
        Optional<Entry<Site>> site = records.within(entry.id(), Site.class);
        List<Field> fields =
                new ArrayList<>(Form.correcting(entry.body(), records).fields());
        fields.add(Field.text("why", "Why it is being corrected", null));
        if (Door.user(request) == null) {
            fields.add(Field.text("by", "Your name", null));
        }
        // The revision rides in the address, so that a correction typed over a stale page is noticed.
        FormView form = attempt.view(
                "/entries/" + entry.id() + "?revision=" + entry.revision()
                        + ("review".equals(request.queryParam("from")) ? "&from=review" : ""),
                fields,
                "Save correction");
        pages.show(
                request,
                "Correct an entry",
                site.orElse(null),
                null,
                (out, hook) -> JteentryGenerated.render(
                        out,
                        hook,
                        entry,
                        form,
                        Step.of(records, entry.id()),
                        site.map(found -> found.body().zone()).orElse(ZoneOffset.UTC)));
    }

    private static RecordId correct(Context request, Pen pen) {
        Entry<Body> entry = Pages.entry(request, pen.records(), Body.class);
        String seen = request.queryParam("revision");
        if (seen != null && !seen.equals(entry.revision().toString())) {
            throw new BadInputException(
                    "Someone changed this entry while you had it open. Read its history below, then save again if you still mean to.");
        }
        Form form = Form.correcting(entry.body(), pen.records());
        Body body = form.read(new Answers(form.fields(), request.formParamMap()).understood(), pen);
        if (Text.optionalName("Your name", Door.by(request)) == null) {
            throw new BadInputException("Give your name or initials, so that the correction can be traced.");
        }
        String why = requireNonNullElse(request.formParam("why"), "");
        Consequences.of(entry, body, why, pen);
        pen.correct(entry.id(), body, why);
        return entry.id();
    }

    private static RecordId undo(Context request, Pen pen) {
        Records records = pen.records();
        Entry<Body> entry = Pages.entry(request, records, Body.class);
        String why = requireNonNullElse(request.formParam("why"), "Undone from the page");

        if (records.hasChildren(entry.id())) {
            throw new BadInputException(
                    "Other entries belong to this one, and undoing it would hide them. Correct it instead, or undo them first.");
        }
        if (!entry.withdrawn() || entry.contested()) {
            pen.withdraw(entry.id(), why);
        }
        return entry.id();
    }

    private static RecordId restore(Context request, Pen pen) {
        Entry<Body> entry = Pages.entry(request, pen.records(), Body.class);
        if (entry.withdrawn()) {
            pen.correct(
                    entry.id(), entry.body(), requireNonNullElse(request.formParam("why"), "Restored from the page"));
        }
        return entry.id();
    }
}
