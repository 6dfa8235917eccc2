package riffle.fieldbook.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.Map;
import riffle.fieldbook.form.MethodForm;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Site;

/** Where a programme chooses the method of a site's figures, and sees what it has chosen. */
final class MethodPages {
    private final Pages pages;

    MethodPages(Pages pages) {
        this.pages = pages;
    }

    void route(RoutesConfig routes, Submissions forms) {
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
                "method",
                Map.of(
                        "site", site,
                        "choices", records.latest(site.id(), MethodChoice.class, Integer.MAX_VALUE),
                        "form", attempt.view(request.path(), new MethodForm(site.id(), null).fields(), "Save choice"),
                        "saved", Entries.saved(request, records)));
    }
}
