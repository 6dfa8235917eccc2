package riffle.fieldbook.trap;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import riffle.fieldbook.form.Answers;
import riffle.fieldbook.form.Field;
import riffle.fieldbook.form.HatcheryForm;
import riffle.fieldbook.form.ReleaseForm;
import riffle.fieldbook.form.SiteForm;
import riffle.fieldbook.form.TrapForm;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView.Attempt;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/** The list of sites, setting one up, its releases and its log. */
public record SitePages(Pages pages) {
    /** A line of a site's log. */
    record LoggedVisit(String trap, VisitLog log) {}

    private static final int VISITS_PER_PAGE = 100;
    private static final int RECENT_STALLS = 20;

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/sites", forms.get(this::list));
        if (pages.host.studyForNewSites().isPresent()) {
            routes.get("/setup", forms.get(this::setUp));
            routes.post("/setup", forms.post(this::setUp, this::saveSite));
        }
        routes.get("/sites/{id}/traps", forms.get(this::newTrap));
        routes.post(
                "/sites/{id}/traps",
                forms.post(
                        this::newTrap,
                        (request, pen) -> Submissions.add(
                                request,
                                pen,
                                new TrapForm(
                                        pen.records().layout(),
                                        Pages.entry(request, pen.records(), Site.class)
                                                .id(),
                                        null))));
        routes.get("/sites/{id}/releases", forms.get(this::releases));
        routes.post(
                "/sites/{id}/releases",
                forms.post(
                        this::releases,
                        (request, pen) -> Submissions.add(
                                request,
                                pen,
                                new ReleaseForm(
                                        pen.records(), Pages.entry(request, pen.records(), Site.class), null))));
        routes.get("/sites/{id}/hatchery", forms.get(this::hatchery));
        routes.post(
                "/sites/{id}/hatchery",
                forms.post(
                        this::hatchery,
                        (request, pen) -> Submissions.add(
                                request,
                                pen,
                                new HatcheryForm(Pages.entry(request, pen.records(), Site.class), null))));
        routes.get("/sites/{id}/log", forms.get(this::log));
    }

    private void list(Context request, Records records, Attempt attempt) {
        pages.show(
                request,
                "Sites",
                (out, hook) -> JtesitesGenerated.render(
                        out,
                        hook,
                        records.layout(),
                        pages.host.studyForNewSites().isPresent(),
                        Entries.saved(request, records)));
    }

    private void setUp(Context request, Records records, Attempt attempt) {
        pages.show(
                request,
                "Set up a site",
                (out, hook) -> JteformPageGenerated.render(
                        out,
                        hook,
                        "Set up a site",
                        attempt.view("/setup", setUpFields(siteForm(records)), "Save site")));
    }

    private RecordId saveSite(Context request, Pen pen) {
        SiteForm form = siteForm(pen.records());
        Answers answers = new Answers(setUpFields(form), request.formParamMap()).understood();
        return pen.add(new TrapForm(pen.records().layout(), pen.add(form.read(answers, pen)), null).read(answers, pen));
    }

    private SiteForm siteForm(Records records) {
        return new SiteForm(records.layout(), pages.host.studyForNewSites().orElseThrow());
    }

    /** A new site's form asks for its first trap too, just after the site's name. */
    private static List<Field> setUpFields(SiteForm form) {
        List<Field> fields = new ArrayList<>(form.fields());
        fields.addAll(2, TrapForm.fields(null));
        return fields;
    }

    private void newTrap(Context request, Records records, Attempt attempt) {
        pages.show(
                request,
                "Add a trap",
                Pages.entry(request, records, Site.class),
                null,
                (out, hook) -> JteformPageGenerated.render(
                        out, hook, "Add a trap", attempt.view(request.path(), TrapForm.fields(null), "Save trap")));
    }

    private void hatchery(Context request, Records records, Attempt attempt) {
        Entry<Site> site = Pages.entry(request, records, Site.class);
        pages.show(
                request,
                "Hatchery release",
                site,
                Pages.Tab.RELEASES,
                (out, hook) -> JteformPageGenerated.render(
                        out,
                        hook,
                        "A hatchery's release",
                        attempt.view(request.path(), new HatcheryForm(site, null).fields(), "Save hatchery release")));
    }

    private void releases(Context request, Records records, Attempt attempt) {
        Entry<Site> site = Pages.entry(request, records, Site.class);
        Layout layout = records.layout();
        List<Entry<Release>> releases = Stream.concat(
                        records.latest(site.id(), Release.class, Integer.MAX_VALUE).stream(),
                        records.releases().stream()
                                .filter(release ->
                                        !release.body().site().equals(site.id()) && layout.tests(release.body(), site)))
                .sorted(Comparator.comparing((Entry<Release> release) -> Release.made(release))
                        .reversed())
                .toList();
        pages.show(
                request,
                "Releases",
                site,
                Pages.Tab.RELEASES,
                (out, hook) -> JtereleasesGenerated.render(
                        out,
                        hook,
                        site,
                        layout,
                        releases,
                        records.latest(site.id(), HatcheryRelease.class, Integer.MAX_VALUE),
                        attempt.view(request.path(), new ReleaseForm(records, site, null).fields(), "Save release"),
                        Entries.saved(request, records)));
    }

    private void log(Context request, Records records, Attempt attempt) {
        Entry<Site> site = Pages.entry(request, records, Site.class);
        Layout layout = records.layout();
        List<LoggedVisit> visits = layout.trapsAt(site.id()).stream()
                .flatMap(trap -> records.visits(trap.id()).stream()
                        .map(visit -> new LoggedVisit(trap.body().name(), visit)))
                .sorted(Comparator.comparing((LoggedVisit visit) -> visit.log().started())
                        .reversed())
                .toList();
        boolean cut = request.queryParam("all") == null && visits.size() > VISITS_PER_PAGE;
        pages.show(
                request,
                "Log",
                site,
                Pages.Tab.LOG,
                (out, hook) -> JtelogGenerated.render(
                        out,
                        hook,
                        site,
                        layout.trapsAt(site.id()),
                        cut ? visits.subList(0, VISITS_PER_PAGE) : visits,
                        cut,
                        records.contested(site.id()),
                        layout.trapsAt(site.id()).stream()
                                .flatMap(trap -> Stream.<Entry<?>>concat(
                                        records.latest(trap.id(), Stall.class, RECENT_STALLS).stream(),
                                        records.latest(trap.id(), Visit.class, VISITS_PER_PAGE).stream()
                                                .filter(Entry::withdrawn)))
                                .toList()));
    }
}
