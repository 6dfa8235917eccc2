package riffle.models.season;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.season.EvenStratum;
import riffle.estimates.season.Season;
import riffle.models.spline.SplineStratum;
import riffle.protocol.record.BadInputException;

/** A stored season in strata of equal length, each labelled by its first day. */
public final class EvenSeason {
    private static final int FEWEST_STRATA = 8;
    private static final String LOG = "log_";

    private final List<EvenStratum> strata;
    private final int daysEach;

    /** Otherwise a recapture in the next stratum is only that of a trial on a stratum's last night. */
    private final boolean delaysMatter;

    /**
     * Cuts a season up.
     *
     * @param days null for weeks, or for less where weeks would be fewer than eight
     * @param marksFollowed whether the model has marks meet the trap's outages as the run does
     */
    public EvenSeason(Season season, @Nullable Integer days, boolean marksFollowed) {
        daysEach = days != null
                ? days
                : Math.max(1, Math.min(7, season.evenStrata(1).size() / FEWEST_STRATA));
        delaysMatter = marksFollowed || season.recapturesLate();
        List<EvenStratum> all = marksFollowed ? season.evenStrataAsReleased(daysEach) : season.evenStrata(daysEach);
        // A trial before the trap was set, or after it was pulled, is no reason to add fish there.
        int[] used = IntStream.range(0, all.size())
                .filter(i -> all.get(i).unmarked() != null || all.get(i).recaptured() > 0)
                .toArray();
        strata = used.length == 0 ? List.of() : all.subList(used[0], used[used.length - 1] + 1);
    }

    public int daysEach() {
        return daysEach;
    }

    /** Its strata, with the measures of the river that are named, or their logs after "log_". Each is centred. */
    public List<SplineStratum> strata(List<String> covariates) {
        Map<String, double[]> values =
                covariates.stream().distinct().collect(Collectors.toMap(name -> name, this::covariate));
        return IntStream.range(0, strata.size())
                .mapToObj(i -> {
                    EvenStratum stratum = strata.get(i);
                    return new SplineStratum(
                            stratum.start().toString(),
                            stratum.marks(),
                            delaysMatter ? stratum.recapturedByDelay() : List.of(stratum.recaptured()),
                            stratum.unmarked(),
                            stratum.clipped(),
                            stratum.shareFished(),
                            values.entrySet().stream()
                                    .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue()[i])));
                })
                .toList();
    }

    /**
     * The squared relative error in the total from taking the efficiency of a few nights for that of a whole stratum, for
     * each unit of variance from night to night: Σ share² × (1 / nights with a release − 1 / nights).
     */
    double leverageOfTrials() {
        ToDoubleFunction<EvenStratum> fish =
                stratum -> stratum.unmarked() == null ? 0 : stratum.unmarked() / stratum.shareFished();
        double all = strata.stream().mapToDouble(fish).sum();
        return strata.stream()
                .filter(stratum -> stratum.releaseDays() > 0)
                .mapToDouble(stratum ->
                        Math.pow(fish.applyAsDouble(stratum) / all, 2) * (1.0 / stratum.releaseDays() - 1.0 / daysEach))
                .sum();
    }

    /** The label of the stratum before that of a date; empty where there is none. */
    Optional<String> before(LocalDate date) {
        return IntStream.range(1, strata.size())
                .filter(i -> !date.isBefore(strata.get(i).start())
                        && date.isBefore(strata.get(i).start().plusDays(daysEach)))
                .mapToObj(i -> strata.get(i - 1).start().toString())
                .findFirst();
    }

    /** A stratum with no measure takes the nearest one's. */
    private double[] covariate(String name) {
        String measure = name.startsWith(LOG) ? name.substring(LOG.length()) : name;
        int[] known = IntStream.range(0, strata.size())
                .filter(i -> strata.get(i).river().containsKey(measure))
                .toArray();
        if (known.length == 0) {
            throw new BadInputException("No visit of this season gives \"" + measure + "\". Its visits give: "
                    + strata.stream()
                            .flatMap(stratum -> stratum.river().keySet().stream())
                            .distinct()
                            .sorted()
                            .reduce((a, b) -> a + ", " + b)
                            .orElse("nothing")
                    + ". Put log_ before one for its log.");
        }
        double[] values = IntStream.range(0, strata.size())
                .map(i -> Arrays.stream(known)
                        .boxed()
                        .min(Comparator.comparingInt(other -> Math.abs(other - i)))
                        .orElseThrow())
                .mapToDouble(
                        nearest -> requireNonNull(strata.get(nearest).river().get(measure)))
                .map(value -> name.startsWith(LOG) ? Math.log(Math.max(0.01, value)) : value)
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
