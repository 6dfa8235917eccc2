package riffle.fieldbook.adults;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.NotFoundResponse;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.AreaUnderCurve;
import riffle.estimates.adult.RadioTrack;
import riffle.estimates.result.Result;
import riffle.fieldbook.form.AdultRowForm;
import riffle.fieldbook.render.ResultJson;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.files.adult.StoredAdults;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;

/** What an adult study's rows, radio and gauge give together: the estimate at the river, and the tracks for a reviewer. */
public record AdultRunPages(Pages pages) {
    private static final String STORED = "adults";

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/adults/{id}/estimate", read(forms.get(this::estimate)));
        routes.get(
                "/adults/{id}/estimate.json",
                read(request -> request.contentType("application/json").result(ResultJson.of(result(request)))));
        routes.get("/adults/{id}/fish", read(forms.get(this::list)));
        routes.get("/adults/{id}/track", read(forms.get(this::track)));
        routes.post("/adults/{id}/track", read(forms.post(this::track, (request, pen) -> {
            Submissions.requireReviewer(request);
            return Submissions.add(request, pen, form(request, pen.records()));
        })));
    }

    /** Reading every detection takes long, so it is done on a connection of its own, and counting goes on meanwhile. */
    private Handler read(Handler page) {
        return request -> {
            request.attribute(
                    STORED,
                    Journal.readFrom(
                            pages.journal.folder(),
                            records -> StoredAdults.read(
                                    records, Pages.entry(request, records, AdultStudy.class), AdultSettings.USUAL)));
            page.handle(request);
        };
    }

    private static StoredAdults stored(Context request) {
        return requireNonNull(request.attribute(STORED));
    }

    private static Result result(Context request) {
        StoredAdults stored = stored(request);
        String year = requireNonNullElse(request.queryParam("year"), "");
        Optional<AdultSeason> season = stored.run().surveyed(year.matches("\\d{4}") ? Integer.valueOf(year) : null);
        Result.Builder result = stored.begin(
                AreaUnderCurve.MODEL, season.map(each -> "in " + each.year()).orElse("escapement"));
        season.ifPresentOrElse(each -> new AreaUnderCurve(stored.run(), each).addTo(result), () -> {
            result.problem("No swim has been counted in that season.");
            stored.run().addTo(result);
        });
        return result.build();
    }

    private void estimate(Context request, Records records, FormView.Attempt attempt) {
        pages.show(
                request,
                "Estimate",
                (out, hook) -> JteadultEstimateGenerated.render(
                        out,
                        hook,
                        Pages.entry(request, records, AdultStudy.class),
                        stored(request).run().seasons.stream()
                                .filter(season -> !season.swims().isEmpty())
                                .map(AdultSeason::year)
                                .sorted(Comparator.reverseOrder())
                                .toList(),
                        result(request)));
    }

    private void list(Context request, Records records, FormView.Attempt attempt) {
        AdultRun run = stored(request).run();
        pages.show(
                request,
                "Radio tracks",
                (out, hook) -> JteadultFishGenerated.render(
                        out,
                        hook,
                        Pages.entry(request, records, AdultStudy.class),
                        run,
                        run.tracks.stream()
                                .sorted(Comparator.comparing((RadioTrack track) -> track.reviewed()
                                                || run.doubts(track).isEmpty())
                                        .thenComparing(track -> -track.fish.season()))
                                .toList()));
    }

    private void track(Context request, Records records, FormView.Attempt attempt) {
        Entry<AdultStudy> study = Pages.entry(request, records, AdultStudy.class);
        AdultRun run = stored(request).run();
        RadioTrack track = named(request);
        pages.show(
                request,
                "Tag " + track.fish.tag(),
                (out, hook) -> JteadultTrackGenerated.render(
                        out,
                        hook,
                        study,
                        run,
                        track,
                        AdultPages.of(AdultTable.REVIEW, AdultPages.entries(records, study)).stream()
                                .filter(row -> carried(
                                        run,
                                        track,
                                        row.body().text("tag"),
                                        row.body().date("date")))
                                .toList(),
                        attempt.view(
                                Entries.adultTrackPath(study.id(), track.fish.tag(), track.fish.tagged()),
                                form(request, records).fields().stream()
                                        .filter(field -> !field.name().equals("tag"))
                                        .toList(),
                                "Save decision"),
                        Entries.saved(request, records)));
    }

    private static RadioTrack named(Context request) {
        AdultRun run = stored(request).run();
        try {
            LocalDate date = LocalDate.parse(requireNonNullElse(request.queryParam("on"), ""));
            return run.tracks.stream()
                    .filter(track -> carried(run, track, requireNonNullElse(request.queryParam("tag"), ""), date))
                    .findFirst()
                    .orElseThrow(NotFoundResponse::new);
        } catch (DateTimeException e) {
            throw new NotFoundResponse();
        }
    }

    private static boolean carried(AdultRun run, RadioTrack track, String tag, LocalDate date) {
        return Text.key(track.fish.tag()).equals(Text.key(tag))
                && track.fish.season() == run.settings().season(date);
    }

    /** A link beside a survey fills in its decision and date. */
    private static AdultRowForm form(Context request, Records records) {
        Map<String, String> begun = new HashMap<>(
                Map.of("tag", named(request).fish.tag(), "date", requireNonNull(request.queryParam("on"))));
        Optional.ofNullable(request.queryParam("decision")).ifPresent(decision -> begun.put("decision", decision));
        Entry<AdultStudy> study = Pages.entry(request, records, AdultStudy.class);
        return new AdultRowForm(study, records.adultRows(study.id()), AdultTable.REVIEW, begun);
    }
}
