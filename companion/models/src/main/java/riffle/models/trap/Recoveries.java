package riffle.models.trap;

import java.util.List;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;

/**
 * Marks by the stratum of their release and of their recapture. The two sets of strata need not match. Give each in
 * order, since only neighbours are pooled.
 *
 * @param marksInRun true for marks caught above the trap; false for those from its own catch or a hatchery
 */
public record Recoveries(List<Release> releases, List<Recovery> recoveries, boolean marksInRun) {
    private static final long MOST_FISH = 1_000_000_000;
    private static final int MOST_STRATA = 400;

    /** A release stratum, with a count of recaptures for each recovery stratum. */
    public record Release(String label, long released, List<Long> recaptured) {
        public Release {
            recaptured = List.copyOf(recaptured);
        }

        long recaptures() {
            return recaptured.stream().mapToLong(Long::longValue).sum();
        }
    }

    /** A recovery stratum, with its first-time catch. */
    public record Recovery(String label, long unmarked) {}

    public Recoveries {
        releases = List.copyOf(releases);
        recoveries = List.copyOf(recoveries);
        if (Math.max(releases.size(), recoveries.size()) > MOST_STRATA) {
            throw new BadInputException(
                    "There are more than " + MOST_STRATA + " strata. Give one season, by day or by week.");
        }
        for (Release release : releases) {
            String name = "Release stratum " + release.label;
            checkCounts(name, Stream.concat(Stream.of(release.released), release.recaptured.stream()));
            if (release.recaptured.size() != recoveries.size()) {
                throw new BadInputException(name + " has recaptures for "
                        + Format.counted(release.recaptured.size(), "recovery stratum", "recovery strata")
                        + ", but the catch has " + recoveries.size()
                        + ". Give a count for each, with 0 where there were none.");
            }
            if (release.recaptures() > release.released) {
                throw new BadInputException(name + " has more recaptures (" + Format.COUNT.show(release.recaptures())
                        + ") than marks released (" + Format.COUNT.show(release.released)
                        + "), which cannot be. Check both counts.");
            }
        }
        recoveries.forEach(recovery -> checkCounts("Recovery stratum " + recovery.label, Stream.of(recovery.unmarked)));
        if (releases.stream().allMatch(release -> release.recaptures() == 0)) {
            throw new BadInputException(
                    "No mark was recaptured, so the trap's efficiency is unknown. Check that the recaptures were entered.");
        }
        if (recoveries.stream().allMatch(recovery -> recovery.unmarked == 0)) {
            throw new BadInputException(
                    "No unmarked fish was caught, so there is no run to estimate. Check that the catch was entered.");
        }
    }

    long released() {
        return releases.stream().mapToLong(Release::released).sum();
    }

    long recaptured() {
        return releases.stream().mapToLong(Release::recaptures).sum();
    }

    long unmarked() {
        return recoveries.stream().mapToLong(Recovery::unmarked).sum();
    }

    void addInputTo(Result.Builder result) {
        releases.forEach(release -> result.input(release.released, release.recaptured));
        recoveries.forEach(recovery -> result.input(recovery.unmarked));
        result.setting("marks_in_run", Boolean.toString(marksInRun));
    }

    private static void checkCounts(String name, Stream<Long> counts) {
        if (counts.anyMatch(count -> count < 0 || count > MOST_FISH)) {
            throw new BadInputException(name + " has a count that is negative or above 1,000,000,000.");
        }
    }
}
