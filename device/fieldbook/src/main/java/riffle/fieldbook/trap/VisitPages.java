package riffle.fieldbook.trap;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import riffle.fieldbook.form.CatchForm;
import riffle.fieldbook.form.Form;
import riffle.fieldbook.form.VisitEndForm;
import riffle.fieldbook.form.VisitForm;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.FormView.Attempt;
import riffle.fieldbook.web.LiveVisit;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** Starting a visit, counting, and ending it. */
public record VisitPages(Pages pages) {

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/sites/{id}/count", forms.get(this::toTrap));
        routes.get("/traps/{id}", forms.get(this::toLiveVisit));
        routes.get("/traps/{id}/visits", forms.get(this::start));
        routes.post(
                "/traps/{id}/visits",
                forms.post(
                        this::start,
                        (request, pen) -> Submissions.add(request, pen, startForm(request, pen.records()))));
        routes.get("/visits/{id}", forms.get(this::count));
        routes.get("/visits/{id}/live", forms.get(this::live));
        routes.post("/visits/{id}/catch", forms.post(this::count, VisitPages::saveCatch));
        routes.get("/visits/{id}/lengths", forms.get(this::lengths));
        routes.get("/visits/{id}/end", forms.get(this::end));
        routes.post("/visits/{id}/end", forms.post(this::end, VisitPages::saveEnd));
    }

    private void toTrap(Context request, Records records, Attempt attempt) {
        RecordId site = Pages.entry(request, records, Site.class).id();
        List<RecordId> traps =
                records.children(site, Trap.class).stream().map(Entry::id).toList();
        Optional<RecordId> trap = LiveVisit.ownTrap(records, pages.host.name())
                .filter(traps::contains)
                .or(() -> traps.stream().findFirst());
        request.redirect(trap.map(id -> "/traps/" + id).orElse("/sites/" + site + "/traps"));
    }

    private void toLiveVisit(Context request, Records records, Attempt attempt) {
        LiveVisit.at(records, Pages.entry(request, records, Trap.class).id(), pages.journal.now())
                .ifPresentOrElse(
                        visit -> request.redirect("/visits/" + visit.id()), () -> start(request, records, attempt));
    }

    private void start(Context request, Records records, Attempt attempt) {
        Entry<Trap> trap = Pages.entry(request, records, Trap.class);
        FormView form = attempt.view(
                "/traps/" + trap.id() + "/visits", startForm(request, records).fields(), "Start visit");
        pages.show(
                request,
                "Start a visit",
                Pages.siteOf(records, trap),
                Pages.Tab.COUNT,
                (out, hook) -> JtestartGenerated.render(
                        out,
                        hook,
                        trap,
                        records.children(trap.body().site(), Trap.class),
                        form,
                        Entries.saved(request, records)));
    }

    private void count(Context request, Records records, Attempt attempt) {
        Entry<Visit> visit = Pages.entry(request, records, Visit.class);
        Tally tally = tally(request, records);
        FormView form = attempt.view(
                "/visits/" + visit.id() + "/catch", catchForm(request, records).fields(), "Save count");
        pages.show(
                request,
                "Count",
                tally.site(),
                Pages.Tab.COUNT,
                (out, hook) -> JtevisitGenerated.render(
                        out,
                        hook,
                        tally,
                        records.within(visit.id(), Trap.class).orElseThrow(),
                        records.children(tally.site().id(), Trap.class),
                        form,
                        Entries.saved(request, records)));
    }

    private void live(Context request, Records records, Attempt attempt) {
        Tally tally = tally(request, records);
        if (!Pages.unchanged(request, tally.state())) {
            boolean samePad = requireNonNullElse(request.queryParam("seen"), "").endsWith(tally.pad());
            request.html(Html.of((out, hook) ->
                    JtetallyUpdateGenerated.render(out, hook, tally, samePad, request.queryParam("lengths") == null)));
        }
    }

    private void end(Context request, Records records, Attempt attempt) {
        Entry<Site> site = Pages.siteOf(records, Pages.entry(request, records, Visit.class));
        pages.show(
                request,
                "End the visit",
                site,
                Pages.Tab.COUNT,
                (out, hook) -> JteendGenerated.render(
                        out,
                        hook,
                        site,
                        attempt.view(request.path(), endForm(request, records).fields(), "End visit")));
    }

    private void lengths(Context request, Records records, Attempt attempt) {
        Tally tally = tally(request, records);
        pages.show(
                request,
                "Lengths",
                tally.site(),
                Pages.Tab.COUNT,
                (out, hook) -> JtelengthsGenerated.render(out, hook, tally));
    }

    /** A tap says how long ago it was made, since it may have waited on the phone or come from yesterday's page. */
    private static RecordId saveCatch(Context request, Pen pen) {
        Records records = pen.records();
        Entry<Visit> shown = Pages.entry(request, records, Visit.class);
        String age = requireNonNullElse(request.queryParam("age_ms"), "");
        boolean tap = age.matches("\\d{1,11}");
        Pen then = tap ? pen.ago(Duration.ofMillis(Long.parseLong(age))) : pen;
        RecordId visit = tap ? LiveVisit.forTap(then, shown) : shown.id();
        return Submissions.add(request, then, new CatchForm(records, visit, Pages.siteOf(records, shown), null));
    }

    private static RecordId saveEnd(Context request, Pen pen) {
        Records records = pen.records();
        if (!records.children(Pages.entry(request, records, Visit.class).id(), VisitEnd.class)
                .isEmpty()) {
            throw new BadInputException("This visit has already been ended. Open the visit to correct its end.");
        }
        return Submissions.add(request, pen, endForm(request, records));
    }

    private Tally tally(Context request, Records records) {
        return Tally.of(
                records,
                Pages.entry(request, records, Visit.class),
                pages.journal.now(),
                request.queryParam("all") != null);
    }

    private static Form startForm(Context request, Records records) {
        Entry<Trap> trap = Pages.entry(request, records, Trap.class);
        return new VisitForm(records, trap.id(), Pages.siteOf(records, trap).body(), null);
    }

    private static Form catchForm(Context request, Records records) {
        Entry<Visit> visit = Pages.entry(request, records, Visit.class);
        return new CatchForm(records, visit.id(), Pages.siteOf(records, visit), null);
    }

    private static Form endForm(Context request, Records records) {
        Entry<Visit> visit = Pages.entry(request, records, Visit.class);
        return new VisitEndForm(
                records, visit.id(), Pages.siteOf(records, visit).body(), null);
    }
}
