package riffle.fieldbook.season;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.season.SeasonReport;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.render.ResultHtml;
import riffle.fieldbook.render.ResultJson;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Records;
import riffle.protocol.trap.Site;

/** A site's season: as a page that keeps itself current, as a report, and as JSON. */
public final class SeasonPages {
    private record Made(List<Object> basis, Result result) {}

    private final Pages pages;

    /** The last result of each sort, since several phones and a printed report usually want the same one. */
    private final Map<String, SoftReference<Made>> latest = new ConcurrentHashMap<>();

    public SeasonPages(Pages pages) {
        this.pages = pages;
    }

    public void route(RoutesConfig routes) {
        routes.get("/sites/{id}/season", request -> {
            SeasonChoice choice = choice(request);
            pages.show(request, "Season", choice.site(), Pages.Tab.SEASON, body(choice));
        });
        routes.get("/sites/{id}/season/live", request -> {
            if (!Pages.unchanged(request, Long.toString(pages.journal.read(Records::position)))) {
                request.html(Html.of(body(choice(request))));
            }
        });
        routes.get("/sites/{id}/season.json", request -> json(request, strata(choice(request))));
        routes.get("/sites/{id}/figure.json", request -> json(request, figure(choice(request))));
        routes.get("/sites/{id}/report", request -> request.html(ResultHtml.report(shown(choice(request)))));
        routes.get(
                "/sites/{id}/overview",
                request -> overview(
                        request,
                        "page",
                        (choice, result) -> pages.show(
                                request,
                                "All methods",
                                choice.site(),
                                Pages.Tab.SEASON,
                                (out, hook) -> JteoverviewGenerated.render(out, hook, choice, result))));
        routes.get(
                "/sites/{id}/overview.json",
                request -> overview(request, "json", (choice, result) -> json(request, result)));
        routes.get(
                "/sites/{id}/overview/report",
                request -> overview(request, "report", (choice, result) -> request.html(ResultHtml.report(result))));
    }

    private Html body(SeasonChoice choice) {
        return (out, hook) -> JteseasonGenerated.render(out, hook, choice, shown(choice), choice.poll());
    }

    private Result shown(SeasonChoice choice) {
        return choice.strata() ? strata(choice) : figure(choice);
    }

    private Result figure(SeasonChoice choice) {
        return remembered("figure", choice, () -> choice.report().figure(pages.host::analyse));
    }

    private Result strata(SeasonChoice choice) {
        return remembered(
                "strata",
                choice,
                () -> new SeasonReport(choice.season(), PassageSettings.DEFAULT)
                        .atTheRiver(choice.pooling(), pages.host::analyse));
    }

    /** A station has only the light methods, and works them out on the spot. */
    private void overview(Context request, String form, BiConsumer<SeasonChoice, Result> send) {
        SeasonChoice choice = choice(request);
        pages.host
                .queuedOverview(choice.key(), form)
                .filter(queued -> choice.usual())
                .ifPresentOrElse(
                        request::redirect,
                        () -> send.accept(
                                choice,
                                remembered(
                                        "overview",
                                        choice,
                                        () -> choice.report()
                                                .result(
                                                        List.of(),
                                                        Map.of(),
                                                        pages.journal.read(choice.season()::lengths)))));
    }

    private Result remembered(String sort, SeasonChoice choice, Supplier<Result> work) {
        List<Object> basis = List.of(choice.key(), choice.asked(), choice.position());
        Made made = Optional.ofNullable(latest.get(sort))
                .map(SoftReference::get)
                .filter(last -> last.basis().equals(basis))
                .orElseGet(() -> new Made(basis, work.get()));
        latest.put(sort, new SoftReference<>(made));
        return made.result();
    }

    private SeasonChoice choice(Context request) {
        return pages.journal.read(records -> SeasonChoice.of(
                records, Pages.entry(request, records, Site.class), SeasonChoice.asked(request), pages.journal.now()));
    }

    private static void json(Context request, Result result) {
        request.contentType("application/json").result(ResultJson.of(result));
    }
}
