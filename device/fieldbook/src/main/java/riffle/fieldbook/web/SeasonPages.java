package riffle.fieldbook.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonQuery;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.season.SiteSeasons;
import riffle.estimates.trap.Pooling;
import riffle.fieldbook.render.ResultHtml;
import riffle.fieldbook.render.ResultJson;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Site;

/** A site's season: as a page that keeps itself current, as a report, and as JSON. */
final class SeasonPages {
    /** The season that an address asks for, and the others on offer. */
    record Choice(
            Entry<Site> site, List<SeasonKey> available, SeasonKey key, Pooling pooling, Season season, long position) {
        String path(String page) {
            return path(page, key, pooling);
        }

        String path(String page, SeasonKey other, Pooling pools) {
            return "/sites/" + site.id() + "/" + page + "?species=" + URLEncoder.encode(other.species(), UTF_8)
                    + "&season=" + other.year()
                    + (other.lifeStage() == null ? "" : "&life_stage=" + Text.code(other.lifeStage()))
                    + (pools.equals(Pooling.NONE) ? "" : "&pool=" + URLEncoder.encode(pools.toString(), UTF_8));
        }
    }

    private final Pages pages;

    SeasonPages(Pages pages) {
        this.pages = pages;
    }

    void route(RoutesConfig routes) {
        routes.get("/sites/{id}/season", this::page);
        routes.get("/sites/{id}/season/live", this::live);
        routes.get(
                "/sites/{id}/season.json",
                request -> request.contentType("application/json").result(ResultJson.of(result(choice(request)))));
        routes.get("/sites/{id}/report", request -> request.html(ResultHtml.report(result(choice(request)))));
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
                                "overview",
                                Map.of("choice", choice, "result", result))));
        routes.get(
                "/sites/{id}/overview.json",
                request -> overview(
                        request,
                        "json",
                        (choice, result) ->
                                request.contentType("application/json").result(ResultJson.of(result))));
        routes.get(
                "/sites/{id}/overview/report",
                request -> overview(request, "report", (choice, result) -> request.html(ResultHtml.report(result))));
    }

    private void page(Context request) {
        Choice choice = choice(request);
        pages.show(request, "Season", choice.site(), Pages.Tab.SEASON, "season", values(request, choice));
    }

    private void live(Context request) {
        if (!Pages.unchanged(request, Long.toString(pages.journal.read(Records::position)))) {
            request.html(Pages.render("season", values(request, choice(request))));
        }
    }

    /** The poll repeats what was asked and not what was chosen, so a page opened early follows the season as it begins. */
    private Map<String, Object> values(Context request, Choice choice) {
        String asked = Stream.of("species", "season", "life_stage", "pool")
                .flatMap(name ->
                        parameter(request, name)
                                .map(value -> "&" + name + "=" + URLEncoder.encode(value, UTF_8))
                                .stream())
                .collect(Collectors.joining());
        return Map.of(
                "choice",
                choice,
                "result",
                result(choice),
                "poll",
                "/sites/" + choice.site().id() + "/season/live?seen=" + choice.position() + asked);
    }

    /** Runs outside the journal's lock, since a bootstrap takes a while. */
    private Result result(Choice choice) {
        return new SeasonReport(choice.season(), PassageSettings.DEFAULT)
                .atTheRiver(choice.pooling(), pages.host::analyse);
    }

    /** A station has only the light methods, and works them out on the spot. */
    private void overview(Context request, String form, BiConsumer<Choice, Result> send) {
        Choice choice = choice(request);
        pages.host
                .queuedOverview(choice.key(), form)
                .ifPresentOrElse(
                        request::redirect,
                        () -> send.accept(
                                choice,
                                new SeasonReport(choice.season(), PassageSettings.DEFAULT)
                                        .result(List.of(), Map.of(), pages.journal.read(choice.season()::lengths))));
    }

    private Choice choice(Context request) {
        return pages.journal.read(records -> {
            Entry<Site> site = Pages.entry(request, records, Site.class);
            Site place = site.body();
            SiteSeasons seasons = new SiteSeasons(records, site);
            List<SeasonKey> available = seasons.available();
            SeasonQuery query = SeasonQuery.parse(
                    parameter(request, "species").orElse(null),
                    parameter(request, "season").orElse(null),
                    parameter(request, "life_stage").orElse(null));
            SeasonKey key = query.among(available)
                    .orElseGet(() -> new SeasonKey(
                            site.id(),
                            requireNonNullElse(
                                    query.species(),
                                    place.species().stream().findFirst().orElse("fish")),
                            requireNonNullElse(query.year(), place.season(place.trapDay(pages.journal.now()))),
                            query.lifeStage()));
            Pooling pooling = Pooling.parse(parameter(request, "pool").orElse(""));
            return new Choice(site, available, key, pooling, seasons.season(records, key), records.position());
        });
    }

    private static Optional<String> parameter(Context request, String name) {
        return Optional.ofNullable(request.queryParam(name)).filter(value -> !value.isBlank());
    }
}
