package riffle.models.spline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** How a season is to be fitted. Strata are named by their labels. */
public final class SplineSettings {
    /** When marked fish pass the trap. */
    public enum Delay {
        /** In the stratum of their release. */
        NONE,
        /** Up to the longest delay seen, with a free share for each delay. */
        FREE_FORM,
        /** After a log-normal travel time. */
        LOG_NORMAL
    }

    final List<String> jumps;
    final List<String> dropTrials;
    final List<String> dropCatch;
    final List<String> covariates;
    final Delay delay;
    final @Nullable Double clipFraction;
    final @Nullable String hatcheryFrom;
    final boolean marksInRun;
    final int effectiveDraws;
    final long seed;

    private SplineSettings(Builder builder) {
        jumps = builder.jumps;
        dropTrials = builder.dropTrials;
        dropCatch = builder.dropCatch;
        covariates = builder.covariates;
        delay = builder.delay;
        clipFraction = builder.clipFraction;
        hatcheryFrom = builder.hatcheryFrom;
        marksInRun = builder.marksInRun;
        effectiveDraws = builder.effectiveDraws;
        seed = builder.seed;
    }

    public static Builder builder() {
        return new Builder();
    }

    void addTo(Result.Builder result) {
        result.setting("jumps", listed(jumps));
        result.setting("drop_trials", listed(dropTrials));
        result.setting("drop_catch", listed(dropCatch));
        result.setting("covariates", listed(covariates));
        result.setting("delay", Text.code(delay));
        result.setting("marks_in_run", Boolean.toString(marksInRun));
        result.setting("effective_draws", Integer.toString(effectiveDraws));
        if (clipFraction != null) {
            result.setting("clip_fraction", clipFraction.toString());
        }
        if (hatcheryFrom != null) {
            result.setting("hatchery_from", hatcheryFrom);
        }
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "none" : String.join(",", names);
    }

    public static final class Builder {
        private List<String> jumps = List.of();
        private List<String> dropTrials = List.of();
        private List<String> dropCatch = List.of();
        private List<String> covariates = List.of();
        private Delay delay = Delay.NONE;
        private @Nullable Double clipFraction;
        private @Nullable String hatcheryFrom;
        private boolean marksInRun = true;
        private int effectiveDraws = 400;
        private long seed = 1;

        private Builder() {}

        /** The strata after which the run may jump. With a clip fraction, only the hatchery curve jumps. */
        public Builder jumps(List<String> labels) {
            jumps = List.copyOf(labels);
            return this;
        }

        public Builder dropTrials(List<String> labels) {
            dropTrials = List.copyOf(labels);
            return this;
        }

        public Builder dropCatch(List<String> labels) {
            dropCatch = List.copyOf(labels);
            return this;
        }

        /** What logit efficiency is regressed on. */
        public Builder covariates(List<String> names) {
            covariates = names.stream().distinct().toList();
            return this;
        }

        public Builder delay(Delay model) {
            delay = model;
            return this;
        }

        /** The share of hatchery fish that were clipped. Giving it fits wild and hatchery curves. */
        public Builder clipFraction(double share) {
            if (!(share >= 0.001 && share <= 1)) {
                throw new BadInputException(
                        "The clip fraction is the share of hatchery fish clipped, from 0.001 to 1, not " + share + ".");
            }
            clipFraction = share;
            return this;
        }

        /** The first stratum with hatchery fish. Unless given, it is the first with a clipped fish. */
        public Builder hatcheryFrom(String label) {
            hatcheryFrom = label;
            return this;
        }

        /** True, the default, for marks caught above the trap; false for those from its own catch or a hatchery. */
        public Builder marksInRun(boolean addToTotal) {
            marksInRun = addToTotal;
            return this;
        }

        /** The effective sample size that every global parameter must reach; 400 by default. */
        public Builder effectiveDraws(int least) {
            if (least < 100 || least > 10_000) {
                throw new BadInputException("Ask for 100 to 10,000 effective draws, not " + least + ".");
            }
            effectiveDraws = least;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public SplineSettings build() {
            if (hatcheryFrom != null && clipFraction == null) {
                throw new BadInputException("A first stratum for hatchery fish needs the clip fraction too.");
            }
            return new SplineSettings(this);
        }
    }
}
