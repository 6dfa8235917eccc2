package riffle.models.trap;

import java.util.List;
import java.util.stream.IntStream;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/** The words and tables of Darroch's estimate. */
final class DarrochReport {
    private DarrochReport() {}

    static void addTo(Result.Builder result, Darroch fit) {
        Recoveries data = fit.data;
        DarrochPooling pooling = fit.pooling;
        data.addInputTo(result);

        RecoveryMatrix matrix = pooling.matrix();
        int rows = matrix.rows().size();
        int columns = matrix.columns().size();
        boolean single = fit.single();
        result.explain(
                "Darroch's (1961) estimator finds the chance of capture in each stratum that best explains where the marks were"
                        + " recaptured, by maximum likelihood. Neighbouring strata are pooled until each has "
                        + DarrochPooling.LEAST_RECAPTURES
                        + " recaptures and every chance lies between 0 and 1.");
        if (single) {
            result.warn("Only one " + (rows == 1 ? "release" : "recovery")
                    + " stratum could be kept apart, so this is the pooled Petersen estimate."
                    + " It is biased if both the share marked and the trap's efficiency changed through the season.");
            PooledPetersen.warnOfRecaptures(result, data);
        } else if (rows < data.releases().size() || columns < data.recoveries().size()) {
            result.warn("The " + data.releases().size() + " release and "
                    + data.recoveries().size() + " recovery strata were pooled to " + rows + " and "
                    + columns
                    + " to reach an admissible estimate. It assumes that the strata in each pool are alike, and its limits do not allow for"
                    + " that being wrong.");
        }
        fit.unseen().addTo(result, data);
        result.add(PooledPetersen.unseen(data).total("pooled_petersen", "Pooled Petersen, to compare", data));
        result.add(releases(matrix));
        if (!single) {
            result.add(strata(pooling));
        }
        PooledPetersen.addTests(result, matrix);
    }

    private static Table releases(RecoveryMatrix matrix) {
        Table.Builder<Integer> table = new Table.Builder<>(indices(matrix))
                .text("stratum", "Released in", i -> matrix.rows().get(i).label())
                .count("released", "Marks", i -> matrix.rows().get(i).once() + matrix.recaptures(i));
        IntStream.range(0, matrix.columns().size())
                .forEach(j -> table.count(
                        "recaptured_" + (j + 1),
                        matrix.columns().get(j).label(),
                        i -> matrix.twice().get(i).get(j)));
        return table.build("recaptures", "Recaptures by recovery stratum, after pooling");
    }

    private static Table strata(DarrochPooling pooling) {
        RecoveryMatrix matrix = pooling.byRecovery() ? pooling.matrix().turned() : pooling.matrix();
        double[] odds = pooling.fit().odds().toArray();
        Table.Builder<Integer> table = new Table.Builder<>(indices(matrix))
                .text("stratum", "Stratum", i -> matrix.rows().get(i).label());
        if (pooling.byRecovery()) {
            return table.count(
                            "unmarked",
                            "Unmarked catch",
                            i -> matrix.rows().get(i).once())
                    .percent("efficiency", "Efficiency", i -> 1 / (1 + odds[i]))
                    .count("estimate", "Unmarked run", i -> matrix.rows().get(i).once() * (1 + odds[i]))
                    .build("recovery_strata", "The run by recovery stratum");
        }
        return table.percent("share_marked", "Share marked", i -> 1 / (1 + odds[i]))
                .count("estimate", "Unmarked run", i -> (matrix.rows().get(i).once() + matrix.recaptures(i)) * odds[i])
                .build("release_strata", "The run by release stratum");
    }

    private static List<Integer> indices(RecoveryMatrix matrix) {
        return IntStream.range(0, matrix.rows().size()).boxed().toList();
    }
}
