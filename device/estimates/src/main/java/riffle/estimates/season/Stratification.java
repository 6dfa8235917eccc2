package riffle.estimates.season;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.estimates.result.Format;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.trap.Stratum;
import riffle.protocol.trap.Release;

/**
 * Divides a season into strata. One begins with the first release of a mark, and ends when another mark is first
 * released. A mark may return later. Marks first released on the same day share a stratum.
 */
final class Stratification {
    /** A mark seen this long after its stratum ended more likely comes from a release that is missing. */
    private static final int SUSPECT_DELAY_DAYS = 7;

    private static final int LONG_STRATUM_DAYS = 14;

    /** A release, on the trap day of the site it tests. */
    record Trial(LocalDate day, Instant time, Release release) {
        /** Those expected to survive marking. */
        long marks() {
            return surviving(release);
        }

        boolean used() {
            return release.leftOut() == null;
        }
    }

    private static final class Period {
        final List<Trial> trials = new ArrayList<>();
        LocalDate end = LocalDate.MAX;
        long unmarked;
        long recaptured;
        long late;

        Trial first() {
            return trials.get(0);
        }

        Trial last() {
            return trials.get(trials.size() - 1);
        }

        List<String> marks() {
            return trials.stream()
                    .map(trial -> trial.release().mark())
                    .distinct()
                    .toList();
        }
    }

    private final List<Period> periods = new ArrayList<>();
    private final List<TrapDay> days;

    private final List<Lot> unmatchedLots = new ArrayList<>();
    private final Map<String, Long> foreign = new TreeMap<>();
    /** The marks caught at each visit, by its start. */
    private final Map<Instant, Set<String>> marksSeen;

    private long early;
    private boolean suspectDelay;

    /** Fish bearing only a mark in {@code marksForOtherSites} are, to this trap, unmarked. */
    Stratification(List<Trial> trials, List<Lot> lots, List<TrapDay> days, Set<String> marksForOtherSites) {
        this.days = days;
        this.marksSeen = lots.stream()
                .filter(lot -> lot.fish().mark() != null)
                .collect(Collectors.groupingBy(
                        Lot::time, Collectors.mapping(lot -> lot.fish().mark(), Collectors.toSet())));
        trials.stream().sorted(Comparator.comparing(Trial::time)).forEach(this::add);
        for (Lot lot : lots) {
            String mark = lot.fish().mark();
            Optional<Period> source = mark == null ? Optional.empty() : releaseOf(mark, lot);
            if (source.isPresent()) {
                addRecaptures(source.get(), lot);
            } else if (mark == null) {
                addUnmarked(lot);
            } else if (marksForOtherSites.contains(mark)) {
                foreign.merge(mark, lot.count(), Long::sum);
                addUnmarked(lot);
            } else {

                unmatchedLots.add(lot);
            }
        }
    }

    List<Stratum> strata() {
        return IntStream.range(0, periods.size()).mapToObj(this::stratum).toList();
    }

    /** Whether the trap has fished this many days since the last release. */
    boolean settled(int travelDays) {
        return !periods.isEmpty()
                && days.stream()
                                .filter(day -> day.counted()
                                        && day.date()
                                                .isAfter(periods.get(periods.size() - 1)
                                                        .last()
                                                        .day()))
                                .count()
                        >= travelDays;
    }

    /** Whether the catch shows that a release has not been entered or has not arrived. */
    boolean releaseMissing() {
        return !unmatchedLots.isEmpty() || suspectDelay;
    }

    List<Lot> unmatchedLots() {
        return List.copyOf(unmatchedLots);
    }

    /** Recaptures that came after their stratum had ended. */
    long late() {
        return periods.stream().mapToLong(period -> period.late).sum();
    }

    /** Those that bear on every method. */
    List<String> unmatchedWarnings() {
        List<String> warnings = new ArrayList<>();
        Map<String, Long> unmatched = new TreeMap<>();
        unmatchedLots.forEach(lot -> unmatched.merge(requireNonNull(lot.fish().mark()), lot.count(), Long::sum));
        unmatched.forEach(
                (mark, count) -> warnings.add(
                        Format.COUNT.show(count) + " fish caught bore the mark \"" + mark
                                + "\", and no release of that mark is held here from that day or before. They are left out, and the strata may be wrong."
                                + " Enter the release, wait for it to sync from the station that made it, or correct the mark."));
        return warnings;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(unmatchedWarnings());
        foreign.forEach((mark, count) -> warnings.add(Format.COUNT.show(count) + " fish caught bore the mark \"" + mark
                + "\", which was released to test another site. Here they count as unmarked."));
        if (early > 0) {
            warnings.add(Format.COUNT.show(early)
                    + " fish were caught before the first release. They are counted in stratum 1,"
                    + " which assumes that the trap was as efficient then.");
        }
        long fromTrap = periods.stream()
                .flatMap(period -> period.trials.stream())
                .map(Trial::release)
                .filter(release -> release.source() == Release.Source.TRAP)
                .mapToLong(Release::released)
                .sum();
        long caught = days.stream().mapToLong(TrapDay::caught).sum();
        if (fromTrap > caught) {
            warnings.add(Format.COUNT.show(fromTrap)
                    + " marked fish are said to come from this trap, which has caught only " + Format.COUNT.show(caught)
                    + ". Count the fish you mark in the catch too, or correct where they came from.");
        }
        for (int i = 0; i < periods.size(); i++) {
            warn(warnings, periods.get(i), stratum(i));
        }
        return warnings;
    }

    private void warn(List<String> warnings, Period period, Stratum stratum) {
        if (period.late > 0) {
            warnings.add(
                    stratum.name() + " had " + Format.counted(period.late, "recapture", "recaptures")
                            + " after it ended, counted with their release. If that mark was released again, enter the release or wait for it to sync.");
        }
        if (ChronoUnit.DAYS.between(period.first().day(), period.last().day()) > LONG_STRATUM_DAYS) {
            warnings.add(stratum.name() + " pools releases made more than two weeks apart, since they share a mark."
                    + " If they were separate trials, correct each release to begin a new stratum.");
        }
        long coneSettings = days.stream()
                .filter(day -> day.counted() && periodOn(day.date()).equals(period))
                .map(TrapDay::halfCone)
                .distinct()
                .count();
        if (coneSettings > 1) {
            warnings.add(stratum.name() + " has both half-cone and full-cone days, so one efficiency may not suit it."
                    + " Begin a new stratum when the cone is changed.");
        }
    }

    private void add(Trial trial) {
        Period current = periods.isEmpty() ? null : periods.get(periods.size() - 1);
        boolean continues = current != null
                && (current.first().day().equals(trial.day())
                        || (current.marks().contains(trial.release().mark())
                                && !trial.release().newStratum()));
        if (current == null || !continues) {
            if (current != null) {
                current.end = trial.day().minusDays(1);
            }
            current = new Period();
            periods.add(current);
        }
        current.trials.add(trial);
    }

    /** The last stratum to release the mark before the visit or, as times of day are often rough, on the same day. */
    private Optional<Period> releaseOf(String mark, Lot lot) {
        List<Period> candidates = periods.stream()
                .filter(period ->
                        period.marks().contains(mark) && !period.first().day().isAfter(lot.day()))
                .toList();
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        Period latest = candidates.get(candidates.size() - 1);
        Period before = candidates.get(Math.max(0, candidates.size() - 2));
        boolean caughtBeforeRelease = latest.first().time().isAfter(lot.time())
                && before.end.equals(lot.day().minusDays(1));
        return Optional.of(caughtBeforeRelease ? before : latest);
    }

    private void addRecaptures(Period period, Lot lot) {
        period.recaptured += lot.count();
        if (lot.day().isAfter(period.end)
                && lot.time()
                        .isAfter(
                                periods.get(periods.indexOf(period) + 1).first().time())) {
            period.late += lot.count();
            suspectDelay |= ChronoUnit.DAYS.between(period.end, lot.day()) > SUSPECT_DELAY_DAYS;
        }
    }

    private void addUnmarked(Lot lot) {
        if (!periods.isEmpty()) {
            Period period = periodOn(lot.day());
            int index = periods.indexOf(period);
            (index > 0 && beforeRelease(lot, period, periods.get(index - 1)) ? periods.get(index - 1) : period)
                            .unmarked +=
                    lot.count();
            early += lot.day().isBefore(periods.get(0).first().day()) ? lot.count() : 0;
        }
    }

    /** Whether a catch came on the morning of a stratum's first release. One that holds its new mark did not, whatever the times say. */
    private boolean beforeRelease(Lot lot, Period period, Period previous) {
        return lot.time().isBefore(period.first().time())
                && marksSeen.getOrDefault(lot.time(), Set.of()).stream()
                        .noneMatch(mark -> period.marks().contains(mark)
                                && !previous.marks().contains(mark));
    }

    private Period periodOn(LocalDate day) {
        return periods.stream()
                .filter(period -> !day.isAfter(period.end))
                .findFirst()
                .orElseThrow();
    }

    private Stratum stratum(int index) {
        Period period = periods.get(index);
        LocalDate start = period.first().day();
        LocalDate end = period.end;
        if (!days.isEmpty() && index == 0) {
            start = Collections.min(List.of(start, days.get(0).date()));
        }
        if (index == periods.size() - 1) {
            LocalDate lastRelease = period.last().day();
            end = days.isEmpty()
                    ? lastRelease
                    : Collections.max(
                            List.of(lastRelease, days.get(days.size() - 1).date()));
        }
        List<Release> releases = period.trials.stream().map(Trial::release).toList();
        String label = Integer.toString(index + 1);
        String marks = String.join(", ", period.marks());
        return new Stratum(
                label,
                null,
                start,
                end,
                marks,
                releases.stream().mapToLong(Release::released).sum(),
                releases.stream().mapToLong(Stratification::surviving).sum(),
                releases.stream()
                        .filter(release -> release.source() == Release.Source.UPSTREAM)
                        .mapToLong(Stratification::surviving)
                        .sum(),
                period.unmarked,
                period.recaptured);
    }

    private static long surviving(Release release) {
        return Stratum.surviving(release.released(), release.held(), release.heldDied());
    }
}
