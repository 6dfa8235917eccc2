package riffle.models.spline;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.models.spline.SplineSettings.Delay;
import riffle.protocol.record.BadInputException;

/** Refuses a season that cannot be right or cannot be fitted, and says what to do about it. */
final class SeasonChecks {
    private static final int MOST_STRATA = 1_000;
    private static final long MOST_FISH = 1_000_000_000;
    private static final double MOST_COVARIATE = 1e9;

    /** The model holds logit efficiency above -10, which is 1 in 22,000. */
    private static final double LEAST_EFFICIENCY = 1e-4;

    private SeasonChecks() {}

    static void labels(List<SplineStratum> strata) {
        require(
                strata.size() >= 2,
                "A spline needs at least 2 strata. For a single stratum, use the stratified estimate.");
        require(
                strata.size() <= MOST_STRATA,
                "There are " + Format.COUNT.show(strata.size())
                        + " strata, and the spline takes up to 1,000. Give one season, by day or by week.");
        Set<String> seen = new HashSet<>();
        for (SplineStratum stratum : strata) {
            require(
                    seen.add(stratum.label()),
                    stratum.name() + " appears twice. Give each stratum one row and a label of its own.");
        }
    }

    static void counts(SplineSeason season) {
        for (int j = 0; j < season.size; j++) {
            ranges(season.strata.get(j));
            trial(season, j);
            clips(season, j);
        }
        long recaptured = season.all()
                .mapToLong(j -> Arrays.stream(season.recaptured(j)).sum())
                .sum();
        require(
                recaptured > 0,
                "No trial that is used has a recapture, so the trap's efficiency is unknown. Check that the recaptures were entered and not all dropped.");
        require(
                (double) recaptured / season.all().mapToLong(season::released).sum() >= LEAST_EFFICIENCY,
                "Fewer than 1 mark in 10,000 was recaptured, which is below the efficiencies the spline allows. Check the releases and recaptures.");
        require(
                season.all().anyMatch(j -> season.unmarked(j) > 0),
                "No stratum that is used has any unmarked fish, so there is no run to estimate. Check that the catch was entered and not all dropped.");
        for (int k = 0; k < season.settings.covariates.size(); k++) {
            covariate(season, k);
        }
        jumps(season);
    }

    private static void ranges(SplineStratum stratum) {
        long unmarked = requireNonNullElse(stratum.unmarked(), 0L);
        require(
                Stream.concat(
                                Stream.of(stratum.released(), unmarked, requireNonNullElse(stratum.clipped(), 0L)),
                                stratum.recaptured().stream())
                        .allMatch(count -> count >= 0 && count <= MOST_FISH),
                stratum.name()
                        + " has a count that is negative or above 1,000,000,000. Leave a count that is not known empty.");
        double sampled = stratum.sampled();
        require(
                sampled == 0 || (sampled >= 0.001 && sampled <= 1),
                stratum.name() + " has " + sampled + " as its share sampled, which must be 0, or from 0.001 to 1.");
        require(
                sampled > 0 || unmarked == 0,
                stratum.name() + " has a catch, though its share sampled is 0. Check both.");
    }

    private static void trial(SplineSeason season, int j) {
        if (season.droppedTrials.contains(j)) {
            return;
        }
        SplineStratum stratum = season.strata.get(j);
        require(
                stratum.recaptures() <= stratum.released(),
                stratum.name() + " has more recaptures (" + Format.COUNT.show(stratum.recaptures())
                        + ") than marks released (" + Format.COUNT.show(stratum.released())
                        + "), which cannot be. Check both counts, or drop its trial.");
        for (int d = 0; d < stratum.recaptured().size(); d++) {
            if (stratum.recaptured().get(d) > 0) {
                int at = season.settings.delay == Delay.NONE ? j : j + d;
                require(
                        at < season.size,
                        stratum.name() + " has recaptures " + Format.counted(d, "stratum", "strata")
                                + " later, which is after the last stratum. Add the strata in which they were caught.");
                require(
                        season.strata.get(at).sampled() != 0,
                        stratum.name() + " has marks recaptured in stratum " + season.label(at)
                                + ", whose share sampled is 0. Check both.");
            }
        }
    }

    private static void clips(SplineSeason season, int j) {
        if (!season.twoStocks() || !season.counted(j)) {
            return;
        }
        SplineStratum stratum = season.strata.get(j);
        require(
                j < season.hatcheryFrom || stratum.clipped() != null,
                stratum.name() + " has a catch but no count of clipped fish. Give that count, or drop its catch.");
        require(
                j >= season.hatcheryFrom || requireNonNullElse(stratum.clipped(), 0L) == 0,
                stratum.name() + " has clipped fish before hatchery fish arrive in stratum "
                        + season.label(season.hatcheryFrom)
                        + ". Move their arrival earlier, or count these as unclipped.");
        require(
                season.clipped(j) <= season.unmarked(j),
                stratum.name()
                        + " has more clipped fish than its whole unmarked catch, which includes them. Check both counts.");
    }

    private static void covariate(SplineSeason season, int k) {
        String name = season.settings.covariates.get(k);
        for (int j = 0; j < season.size; j++) {
            require(
                    Math.abs(season.predictors(j)[k + 1]) <= MOST_COVARIATE,
                    season.strata.get(j).name() + " has no usable value for " + name
                            + ". A covariate needs a number within ±1,000,000,000 in every stratum, fished or not.");
        }
        require(
                season.all()
                                .filter(j -> season.hasTrial(j))
                                .mapToDouble(j -> season.predictors(j)[k + 1])
                                .distinct()
                                .count()
                        > 1,
                "The covariate " + name
                        + " is the same in every trial, so its effect on efficiency cannot be estimated. Leave it out.");
    }

    private static void jumps(SplineSeason season) {
        for (int jump : season.jumps) {
            require(
                    jump < season.size - 1,
                    "Stratum " + season.label(jump)
                            + " is the last, so the run cannot jump after it. Name the stratum before the one in which the fish arrive.");
            if (season.twoStocks()) {
                require(
                        jump >= season.hatcheryFrom - 1,
                        "The jump after stratum " + season.label(jump)
                                + " comes before hatchery fish arrive, and only their curve can jump. Leave it out.");
            }
        }
        if (season.twoStocks()) {
            gaps(
                    season,
                    new SplineSeason.Segment(0, season.size),
                    j -> season.unmarked(j) - season.clipped(j),
                    "unclipped fish");
            season.segments().forEach(segment -> gaps(season, segment, season::clipped, "clipped fish"));
        } else {
            season.segments().forEach(segment -> gaps(season, segment, season::unmarked, "fish"));
        }
    }

    /** A segment's level and slope have flat priors, so two catches are needed to pin them. */
    private static void gaps(SplineSeason season, SplineSeason.Segment segment, IntToLongFunction caught, String fish) {
        segment.strata()
                .filter(j -> !season.counted(j))
                .findFirst()
                .ifPresent(gap -> require(
                        segment.strata().filter(j -> caught.applyAsLong(j) > 0).count() >= 2,
                        "Stratum " + season.label(gap) + " has no count, and cannot be filled in: from "
                                + season.label(segment.from()) + " to "
                                + season.label(segment.to() - 1) + ", fewer than 2 strata caught " + fish
                                + ". Leave out a jump, or the strata with no count at either end of the season."));
    }

    private static void require(boolean holds, String causeAndRemedy) {
        if (!holds) {
            throw new BadInputException(causeAndRemedy);
        }
    }
}
