package riffle.fieldbook.season;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.Forecast;
import riffle.estimates.result.Result;
import riffle.estimates.season.RunHistory;
import riffle.estimates.season.SiteSeasons;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.render.ResultJson;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.RunCalendar;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;

/** A site's in-season forecast, from the fit that the companion stored: as a page that keeps itself current, and as JSON. */
public record ForecastPages(Pages pages) {
    private static final String NO_FIT = "No fit of past seasons is held for this site.";

    /** A run that can be forecast. */
    record Offer(RecordId id, String name, boolean chosen) {}

    private record Inputs(Entry<Site> site, List<Entry<RunTiming>> fits, SiteSeasons seasons, String state) {}

    public void route(RoutesConfig routes) {
        routes.get("/sites/{id}/forecast", request -> {
            Inputs inputs = inputs(request);
            pages.show(request, "Forecast", inputs.site, Pages.Tab.SEASON, body(request, inputs));
        });
        routes.get("/sites/{id}/forecast/live", request -> {
            if (!Pages.unchanged(request, pages.journal.read(records -> state(request, records)))) {
                request.html(Html.of(body(request, inputs(request))));
            }
        });
        routes.get("/sites/{id}/forecast.json", request -> {
            Inputs inputs = inputs(request);
            RunTiming fit = chosen(request, inputs)
                    .orElseThrow(() -> new BadInputException(NO_FIT))
                    .body();
            request.contentType("application/json").result(ResultJson.of(result(request, inputs, fit)));
        });
    }

    private Inputs inputs(Context request) {
        return pages.journal.read(records -> {
            Entry<Site> site = Pages.entry(request, records, Site.class);
            List<Entry<RunTiming>> fits = new ArrayList<>();
            for (Entry<RunTiming> fit : records.runTimings(site.id())) {
                fits.removeIf(earlier -> earlier.body().sameRun(fit.body()));
                fits.add(fit);
            }
            return new Inputs(site, fits, new SiteSeasons(records, site), state(request, records));
        });
    }

    /** A forecast changes with the records, and with the day. */
    private String state(Context request, Records records) {
        return records.position() + "-"
                + Pages.entry(request, records, Site.class).body().trapDay(pages.journal.now());
    }

    private Html body(Context request, Inputs inputs) {
        Optional<Entry<RunTiming>> chosen = chosen(request, inputs);
        String asked = chosen.map(fit -> "run=" + fit.id()).orElse("")
                + date(request).map(date -> "&date=" + date).orElse("");
        List<Offer> offers = inputs.fits.stream()
                .map(fit -> new Offer(
                        fit.id(), RunHistory.of(inputs.seasons, fit.body()).name(), chosen.equals(Optional.of(fit))))
                .toList();
        Optional<Result> result = chosen.map(fit -> result(request, inputs, fit.body()));
        return (out, hook) -> JteforecastGenerated.render(
                out,
                hook,
                "/sites/" + inputs.site.id() + "/forecast",
                asked,
                inputs.state,
                offers,
                date(request).map(LocalDate::toString).orElse(""),
                result);
    }

    private static Optional<Entry<RunTiming>> chosen(Context request, Inputs inputs) {
        String run = request.queryParam("run");
        if (run == null || run.isEmpty()) {
            return inputs.fits.stream().findFirst();
        }
        return Optional.of(inputs.fits.stream()
                .filter(fit -> fit.id().toString().equals(run))
                .findFirst()
                .orElseThrow(NotFoundResponse::new));
    }

    /** Runs outside the journal's lock. */
    private Result result(Context request, Inputs inputs, RunTiming fit) {
        RunHistory history = RunHistory.of(inputs.seasons, fit);
        Site site = history.site();
        RunCalendar calendar = fit.betweenYears().calendar();
        if (calendar.startMonth() != site.seasonStartMonth()) {
            throw new BadInputException(
                    "The month in which this site's season begins has changed since its past seasons were fitted. Fit them again at the companion.");
        }
        Instant now = pages.journal.now();
        LocalDate asOf = date(request).orElseGet(() -> site.trapDay(now));
        int season = site.season(asOf);
        List<DailyCount> counts = history.counts(season, now);
        Result.Builder result = new Result.Builder(
                Forecast.MODEL, "Forecast for " + site.name() + ", " + calendar.label(season) + ": " + history.name());
        boolean laterCounts = counts.stream().anyMatch(count -> count.date().isAfter(asOf));
        if (date(request).isEmpty()
                && (laterCounts || history.seasons().stream().anyMatch(other -> other > season))) {
            result.warn("Counts dated after today are left out. Check this machine's clock, and their dates.");
        }
        // The strata hold the whole season's catch, so they cannot expand a part of it.
        Forecast.of(fit.betweenYears(), counts, asOf)
                .addTo(result, laterCounts ? null : history.expansion(season).orElse(null));
        history.addTo(result);
        return result.build();
    }

    private static Optional<LocalDate> date(Context request) {
        return Optional.ofNullable(request.queryParam("date"))
                .filter(text -> !text.isBlank())
                .map(Forecast::date);
    }
}
