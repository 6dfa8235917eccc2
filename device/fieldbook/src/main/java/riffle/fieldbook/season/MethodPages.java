package riffle.fieldbook.season;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import riffle.fieldbook.form.MethodForm;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Site;

/** Where a programme chooses the method of a site's figures, and sees what it has chosen. */
public record MethodPages(Pages pages) {

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/sites/{id}/method", forms.get(this::show));
        routes.post(
                "/sites/{id}/method",
                forms.post(
                        this::show,
                        (request, pen) -> Submissions.add(
                                request,
                                pen,
                                new MethodForm(
                                        Pages.entry(request, pen.records(), Site.class)
                                                .id(),
                                        null))));
    }

    private void show(Context request, Records records, FormView.Attempt attempt) {
        Entry<Site> site = Pages.entry(request, records, Site.class);
        pages.show(
                request,
                "Method",
                site,
                Pages.Tab.SEASON,
                (out, hook) -> JtemethodGenerated.render(
                        out,
                        hook,
                        site,
                        records.latest(site.id(), MethodChoice.class, Integer.MAX_VALUE),
                        attempt.view(request.path(), new MethodForm(site.id(), null).fields(), "Save choice"),
                        Entries.saved(request, records)));
    }
}
