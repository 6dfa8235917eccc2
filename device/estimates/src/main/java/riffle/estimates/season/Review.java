package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import riffle.estimates.result.Format;
import riffle.estimates.season.Finding.Kind;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.protocol.trap.VisitLog;

/** Looks through one season at a site, every species, for records that may be wrong. */
public final class Review {
    private final TrapRecords records;
    private final SiteSeasons seasons;
    private final Site site;
    private final int year;
    private final List<Finding> findings = new ArrayList<>();

    private Review(TrapRecords records, SiteSeasons seasons, int year) {
        this.records = records;
        this.seasons = seasons;
        this.site = seasons.site.body();
        this.year = year;
    }

    /** By kind and then by day, without those that a reviewer has found to be right. */
    public static List<Finding> of(TrapRecords records, SiteSeasons seasons, int year, Instant now) {
        Review review = new Review(records, seasons, year);
        review.look(now);
        return review.findings.stream()
                .distinct()
                .filter(finding -> !finding.kind().mayBeRight
                        || records.verdicts(finding.subject()).stream()
                                .noneMatch(verdict -> verdict.body().doubt().equals(finding.doubt())))
                .sorted(Comparator.comparing(Finding::kind).thenComparing(Finding::day))
                .toList();
    }

    private void look(Instant now) {
        for (List<VisitLog> ofTrap : seasons.caught.visitsByTrap()) {
            List<VisitLog> visits = ofTrap.stream()
                    .filter(visit -> site.season(day(visit)) == year)
                    .toList();
            visits.forEach(visit -> clock(visit, now));
            doubled(visits);
            gaps(visits);
            findings.addAll(new Outliers(records, site, visits).all());
        }
        seasons.available().stream().filter(key -> key.year() == year).forEach(key -> recaptures(seasons.run(key)));
        releases();
        for (Entry<Body> entry : records.contested(seasons.site.id())) {
            findings.add(new Finding(
                    Kind.DOUBLED,
                    site.trapDay(entry.entered()),
                    entry.id(),
                    "contested",
                    "Corrected in two places at once. Read both in its history, and save the one that is right."));
        }
    }

    private void recaptures(FishRun run) {
        for (Lot lot : run.stratification.unmatchedLots()) {
            findings.add(new Finding(
                    Kind.UNMATCHED,
                    lot.day(),
                    lot.visit(),
                    "unmatched",
                    Format.COUNT.show(lot.count()) + " " + lot.fish().species() + " bore the mark \""
                            + lot.fish().mark()
                            + "\", and no release of it is held from that day or before. They are left out of the estimate. Correct the mark, or enter the release.",
                    List.of(lot.fish())));
        }
        for (Stratum stratum : run.stratification.strata()) {
            if (stratum.recaptured() > stratum.marks()) {
                records.releases().stream()
                        .filter(release -> run.trials.stream()
                                .anyMatch(trial -> trial.release().equals(release.body())
                                        && trial.time().equals(Release.made(release))))
                        .filter(release -> !day(release).isBefore(requireNonNull(stratum.start())))
                        .min(Comparator.comparing(Release::made))
                        .ifPresent(release -> findings.add(new Finding(
                                Kind.UNMATCHED,
                                day(release),
                                release.id(),
                                "surplus",
                                stratum.name() + " of " + run.fishName() + " has "
                                        + Format.COUNT.show(stratum.recaptured()) + " recaptures of "
                                        + Format.COUNT.show(stratum.marks())
                                        + " marks. A release is missing or too small, or a recapture is wrong.")));
            }
        }
    }

    private void releases() {
        Set<Object> seen = new HashSet<>();
        for (Entry<Release> entry : records.releases()) {
            Release release = entry.body();
            if (!seasons.layout.tests(release, seasons.site) || site.season(day(entry)) != year) {
                continue;
            }
            if (!seen.add(RecordChecks.sameness(Release.made(entry), release))) {
                findings.add(new Finding(
                        Kind.DOUBLED,
                        day(entry),
                        entry.id(),
                        "doubled",
                        "Two releases of " + Format.COUNT.show(release.released()) + " marked \"" + release.mark()
                                + "\" were made in one hour. If that is one release entered twice, undo this one."));
            }
            if (release.time() == null && !entry.clockChecked()) {
                findings.add(new Finding(
                        Kind.CLOCK,
                        day(entry),
                        entry.id(),
                        "unchecked",
                        "This release is dated by a clock that nothing had checked. Type when it was made."));
            }
        }
    }

    private void clock(VisitLog visit, Instant now) {
        if (RecordChecks.datedByUncheckedClock(visit)) {
            add(
                    Kind.CLOCK,
                    visit,
                    "unchecked",
                    "This visit is dated by a clock that nothing had checked. Type when it began.");
        } else if (visit.started().isAfter(now.plus(Duration.ofDays(1)))) {
            add(Kind.CLOCK, visit, "future", "This visit is dated in the future. Type when it began.");
        }
        Entry<VisitEnd> end = visit.end();
        // A typed time has no seconds.
        if (end != null && end.timeOrEntered(end.body().end()).plusSeconds(60).isBefore(visit.started())) {
            findings.add(
                    new Finding(Kind.CLOCK, day(visit), end.id(), "backwards", "This visit ended before it began."));
        }
    }

    private void doubled(List<VisitLog> visits) {
        for (List<VisitLog> group : RecordChecks.doubledVisits(visits)) {
            for (VisitLog visit : group.subList(1, group.size())) {
                add(
                        Kind.DOUBLED,
                        visit,
                        "doubled",
                        "Two visits to one trap began at the same minute. If a sheet was entered twice, undo this one's catch and then the visit.");
            }
        }
    }

    /** A wait of twice the usual between visits, unless the crew said that the trap was not fishing, or that it fished throughout. */
    private void gaps(List<VisitLog> visits) {
        long[] waits = IntStream.range(1, visits.size())
                .mapToLong(i -> ChronoUnit.DAYS.between(day(visits.get(i - 1)), day(visits.get(i))))
                .toArray();
        long[] sorted = Arrays.stream(waits).filter(wait -> wait > 0).sorted().toArray();
        for (int i = 0; i < waits.length; i++) {
            VisitLog before = visits.get(i);
            VisitLog after = visits.get(i + 1);
            Instant since = after.visit().body().fishingSince();
            boolean longSoak = since != null && !site.trapDay(since).isAfter(day(before));
            if (!longSoak
                    && waits[i] > 1
                    && waits[i] >= 2 * sorted[(sorted.length - 1) / 2]
                    && before.leftFishing()
                    && after.visit().body().status() != Visit.Status.NOT_FISHING) {
                LocalDate first = day(before).plusDays(1);
                String days = waits[i] == 2
                        ? "on " + Format.DATE.show(first)
                        : "from " + Format.DATE.show(first) + " to "
                                + Format.DATE.show(day(after).minusDays(1));
                add(
                        Kind.GAP,
                        after,
                        "gap " + first + " " + day(after),
                        "No visit is recorded " + days
                                + ", and nothing says that the trap was raised. Enter the missing sheet, or a visit that found it not fishing.");
            }
        }
    }

    private void add(Kind kind, VisitLog visit, String doubt, String text) {
        findings.add(new Finding(kind, day(visit), visit.visit().id(), doubt, text));
    }

    private LocalDate day(VisitLog visit) {
        return seasons.caught.day(visit);
    }

    private LocalDate day(Entry<Release> release) {
        return site.trapDay(Release.made(release));
    }
}
