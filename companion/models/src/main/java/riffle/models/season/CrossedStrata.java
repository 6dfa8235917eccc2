package riffle.models.season;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.spline.SplineStratum;
import riffle.models.trap.Recoveries;
import riffle.protocol.record.BadInputException;

/** Lays strata out as the matrix of releases and recoveries that Darroch's estimator and the pooled Petersen take. */
public final class CrossedStrata {
    private CrossedStrata() {}

    /** Neither fills a gap, so {@code result} is warned of any. */
    public static Recoveries of(List<SplineStratum> strata, boolean marksInRun, Result.Builder result) {
        List<String> gaps = strata.stream()
                .filter(stratum -> stratum.unmarked() == null || stratum.sampled() < 1)
                .map(SplineStratum::label)
                .toList();
        if (!gaps.isEmpty()) {
            result.warn(
                    Format.counted(gaps.size(), "stratum was", "strata were") + " not fished throughout ("
                            + String.join(", ", gaps.subList(0, Math.min(6, gaps.size())))
                            + (gaps.size() > 6 ? " and more" : "")
                            + "). Fish that passed an idle trap are left out unless marks passed with them, so the run may lie above the upper limit. The spline fills such gaps.");
        }
        List<Recoveries.Release> releases = new ArrayList<>();
        for (int i = 0; i < strata.size(); i++) {
            SplineStratum stratum = strata.get(i);
            int from = i;
            if (stratum.recaptured().stream().skip(strata.size() - i).anyMatch(count -> count > 0)) {
                throw new BadInputException("Stratum " + stratum.label()
                        + " has recaptures after the last stratum. Add the strata in which they were caught.");
            }
            if (!stratum.recaptured().isEmpty()
                    && (stratum.released() > 0 || stratum.recaptured().stream().anyMatch(count -> count > 0))) {
                releases.add(new Recoveries.Release(
                        stratum.label(),
                        stratum.released(),
                        IntStream.range(0, strata.size())
                                .mapToObj(j -> j < from
                                                || j - from
                                                        >= stratum.recaptured().size()
                                        ? Long.valueOf(0)
                                        : stratum.recaptured().get(j - from))
                                .toList()));
            }
        }
        return new Recoveries(
                releases,
                strata.stream()
                        .map(stratum ->
                                new Recoveries.Recovery(stratum.label(), requireNonNullElse(stratum.unmarked(), 0L)))
                        .toList(),
                marksInRun);
    }
}
