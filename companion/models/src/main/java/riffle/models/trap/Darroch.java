package riffle.models.trap;

import riffle.estimates.result.Estimate;
import riffle.estimates.result.Result;

/** Darroch's stratified estimate of a run, for marks that are recaptured outside the stratum of their release. */
public final class Darroch {
    public static final String MODEL = "darroch";

    final Recoveries data;
    final DarrochPooling pooling;

    private Darroch(Recoveries data) {
        this.data = data;
        pooling = DarrochPooling.of(RecoveryMatrix.of(data));
    }

    public static Darroch of(Recoveries data) {
        return new Darroch(data);
    }

    /** Fits it, and reports on it. */
    public static void addTo(Result.Builder result, Recoveries data) {
        of(data).addTo(result);
    }

    /** Adds {@code total} and {@code unmarked}, with {@code pooled_petersen} to compare, and all that goes with them. */
    public void addTo(Result.Builder result) {
        DarrochReport.addTo(result, this);
    }

    public Estimate total() {
        return unseen().total("total", "Total run", data);
    }

    /** Whether pooling left one stratum of release or of recovery, which makes this the pooled Petersen estimate. */
    boolean single() {
        return pooling.matrix().rows().size() == 1 || pooling.matrix().columns().size() == 1;
    }

    UnhandledFish unseen() {
        return single() ? PooledPetersen.unseen(data) : pooling.fit().unseen();
    }
}
