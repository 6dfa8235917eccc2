package riffle.fieldbook.review;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import riffle.estimates.result.Format;
import riffle.estimates.season.Finding;
import riffle.estimates.season.Review;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonQuery;
import riffle.estimates.season.SiteSeasons;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.telemetry.ReceiverView;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.Entries;
import riffle.fieldbook.web.FormView;
import riffle.fieldbook.web.Host;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.SiteMemo;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;

/** What may be wrong in each site's season, the way to put each right, and who has changed what. */
public final class ReviewPages {
    /** A finding, with the pages on which it can be put right. */
    record Item(Finding finding, List<Host.Link> remedies) {}

    record SiteCount(Entry<Site> site, String study, String season, List<Finding> findings) {
        String summary() {
            return findings.isEmpty()
                    ? "Nothing found"
                    : findings.stream()
                            .collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()))
                            .entrySet()
                            .stream()
                            .map(kind -> kind.getKey().heading + ": " + kind.getValue())
                            .collect(Collectors.joining(" · "));
        }
    }

    record Change(Entry<Body> entry, Optional<Entry<Site>> site, Step step) {
        ZoneId zone() {
            return site.map(found -> found.body().zone()).orElseGet(ZoneId::systemDefault);
        }
    }

    private static final int CHANGES_SHOWN = 20;
    private static final int MOST_CHANGES = 1000;
    private static final int ENTRIES_OFFERED = 3;

    /** Less than this moves no fish from one station's hour to another's. */
    private static final Duration RECEIVER_DRIFT = Duration.ofMinutes(5);

    private final Pages pages;
    private final SiteMemo<Optional<SiteCount>> counts = new SiteMemo<>();

    public ReviewPages(Pages pages) {
        this.pages = pages;
    }

    public void route(RoutesConfig routes, Submissions forms) {
        routes.get("/review", this::everySite);
        routes.get("/sites/{id}/review", forms.get(this::site));
        routes.post("/sites/{id}/review", request -> {
            // Found before the write begins, since a count would have to wait for the whole review.
            Optional<Finding> doubted = pages.journal.read(records -> doubted(request, records));
            forms.post(this::site, (sent, pen) -> vouch(sent, pen, doubted)).handle(request);
        });
    }

    private void everySite(Context request) {
        int most = request.queryParam("all") == null ? CHANGES_SHOWN : MOST_CHANGES;
        String body = pages.journal.read(records -> {
            List<Revision> latest = records.latestChanges(most);
            return Html.of((out, hook) -> JtereviewGenerated.render(
                    out,
                    hook,
                    counts(records),
                    receiverClocks(records.observations()),
                    records.tagStudies(),
                    changes(records, latest),
                    latest.size() == CHANGES_SHOWN,
                    pages.host.heldRecords()));
        });
        pages.show(request, "Review", body);
    }

    private List<SiteCount> counts(Records records) {
        Instant now = pages.journal.now();
        return records.layout().sites().stream()
                .flatMap(
                        site -> counts
                                .get(
                                        records,
                                        site.id(),
                                        now.truncatedTo(ChronoUnit.HOURS),
                                        () -> count(records, site, now))
                                .stream())
                .sorted(Comparator.comparing(count -> count.findings().isEmpty()))
                .toList();
    }

    private static Optional<SiteCount> count(Records records, Entry<Site> site, Instant now) {
        SiteSeasons seasons = new SiteSeasons(records, site);
        return seasons.available().stream()
                .findFirst()
                .map(key -> new SiteCount(
                        site,
                        records.layout().studyName(site.body()),
                        key.yearLabel(site.body()),
                        Review.of(records, seasons, key.year(), now)));
    }

    private void site(Context request, Records records, FormView.Attempt attempt) {
        Entry<Site> site = Pages.entry(request, records, Site.class);
        SiteSeasons seasons = new SiteSeasons(records, site);
        Map<Integer, String> years = new LinkedHashMap<>();
        seasons.available().forEach(key -> years.put(key.year(), key.yearLabel(site.body())));
        int year = year(request, seasons);
        Map<Finding.Kind, List<Item>> items = Review.of(records, seasons, year, pages.journal.now()).stream()
                .collect(Collectors.groupingBy(
                        Finding::kind,
                        TreeMap::new,
                        Collectors.mapping(
                                finding -> new Item(finding, remedies(records, site, finding)), Collectors.toList())));
        pages.show(
                request,
                "Review",
                site,
                null,
                (out, hook) -> JtesiteReviewGenerated.render(
                        out,
                        hook,
                        site,
                        years,
                        year,
                        items,
                        attempt.error(),
                        Door.user(request) != null,
                        Entries.saved(request, records)));
    }

    private Optional<Finding> doubted(Context request, Records records) {
        SiteSeasons seasons = new SiteSeasons(records, Pages.entry(request, records, Site.class));
        return Review.of(records, seasons, year(request, seasons), pages.journal.now()).stream()
                .filter(each -> each.kind().mayBeRight
                        && each.subject().toString().equals(request.formParam("subject"))
                        && each.doubt().equals(request.formParam("doubt")))
                .findFirst();
    }

    private static RecordId vouch(Context request, Pen pen, Optional<Finding> doubted) {
        Finding finding = doubted.orElseThrow(
                () -> new BadInputException("That has been changed or settled since the page was opened. Look again."));
        if (Text.optionalName("Your name", Door.by(request)) == null) {
            throw new BadInputException("Give your name or initials, so that the decision can be traced.");
        }
        return pen.add(new Verdict(
                finding.subject(),
                finding.doubt(),
                Format.withYear(finding.day()) + ": " + finding.text(),
                Door.field(request, "reason")));
    }

    private static int year(Context request, SiteSeasons seasons) {
        Integer asked =
                SeasonQuery.parse(null, request.queryParam("season"), null).year();
        return asked != null
                ? asked
                : seasons.available().stream().findFirst().map(SeasonKey::year).orElse(0);
    }

    private static List<Host.Link> remedies(Records records, Entry<Site> site, Finding finding) {
        Body body = records.find(finding.subject()).orElseThrow().body();
        List<Host.Link> links = new ArrayList<>();
        if (finding.kind() == Finding.Kind.GAP) {
            links.add(new Host.Link("Enter a visit", "/traps/" + body.parent() + "/visits"));
        } else if (body instanceof Visit
                && (finding.doubt().startsWith("catch") || !finding.fish().isEmpty())) {
            List<Entry<Catch>> largest = records.children(finding.subject(), Catch.class).stream()
                    .filter(entry -> finding.fish().contains(entry.body().fish()))
                    .sorted(Comparator.comparingInt(entry -> -entry.body().count()))
                    .limit(ENTRIES_OFFERED)
                    .toList();
            // Beside a plus count, the fish measured one by one are not the cause.
            largest.stream()
                    .filter(entry ->
                            10L * entry.body().count() >= largest.get(0).body().count())
                    .forEach(entry -> links.add(correct(entry.id(), entry.body())));
        } else {
            links.add(correct(finding.subject(), body));
        }
        if (finding.kind() == Finding.Kind.UNMATCHED) {
            links.add(new Host.Link("Enter a release", "/sites/" + site.id() + "/releases"));
        }
        if (body instanceof Visit) {
            links.add(new Host.Link(
                    finding.kind() == Finding.Kind.GAP ? "The visit after" : "Open the visit",
                    "/visits/" + finding.subject()));
        }
        return links;
    }

    private static Host.Link correct(RecordId id, Body body) {
        return new Host.Link("Correct: " + Entries.describe(body), "/entries/" + id + "?from=review");
    }

    private static List<String> receiverClocks(Observations observations) {
        return observations.receivers().stream()
                .flatMap(receiver -> observations.latest(receiver, ReceiverEvent.EventType.CLOCK, 1).stream()
                        .flatMap(event -> event
                                .body()
                                .clockError(event.time())
                                .filter(error ->
                                        event.clockChecked() && error.abs().compareTo(RECEIVER_DRIFT) > 0)
                                .map(error -> receiver.name() + " at " + receiver.station() + ", on "
                                        + ReceiverView.time(event.time()) + " UTC: " + ReceiverView.clockError(error)
                                        + ".")
                                .stream()))
                .toList();
    }

    private static List<Change> changes(Records records, List<Revision> latest) {
        return latest.stream()
                .flatMap(revision -> records.find(revision.subject()).stream()
                        .flatMap(entry -> Step.of(records, entry.id()).stream()
                                .filter(step -> step.revision().id().equals(revision.id()))
                                .map(step -> new Change(entry, records.within(entry.id(), Site.class), step))))
                .toList();
    }
}
