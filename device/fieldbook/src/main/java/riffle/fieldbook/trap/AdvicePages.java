package riffle.fieldbook.trap;

import io.javalin.config.RoutesConfig;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import riffle.estimates.season.Season;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.SiteMemo;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;

/** What the crew at a site should do next, as a fragment that its pages load. */
public final class AdvicePages {
    private final Journal journal;

    /** Each open page asks every few seconds, and the advice changes only with the records and the day. */
    private final SiteMemo<List<String>> bySite = new SiteMemo<>();

    public AdvicePages(Journal journal) {
        this.journal = journal;
    }

    public void route(RoutesConfig routes) {
        routes.get(
                "/sites/{id}/advice",
                request -> request.html(Html.of((out, hook) -> JteadviceGenerated.render(
                        out,
                        hook,
                        journal.read(records -> advice(records, Pages.entry(request, records, Site.class)))))));
    }

    /** A fence marks fish for the traps below it, so it hears how their strata are doing. */
    private List<String> advice(Records records, Entry<Site> site) {
        Layout layout = records.layout();
        List<String> advice = new ArrayList<>();
        for (Entry<Site> each : layout.sites()) {
            boolean here = each.id().equals(site.id());
            if (here || layout.flowsTo(site, each)) {
                LocalDate today = each.body().trapDay(journal.now());
                String about = here ? "" : " at " + each.body().name();
                advice.addAll(bySite.get(
                        records,
                        each.id(),
                        List.of(today, here),
                        () -> Season.leading(records, each, today).filter(season -> !season.over(today)).stream()
                                .flatMap(season -> Stream.concat(
                                                season.markingAdvice().stream(),
                                                season.fishingAdvice().filter(text -> here).stream())
                                        .map(text -> Text.capitalised(season.species()) + about + ": " + text))
                                .toList()));
            }
        }
        return advice;
    }
}
