package riffle.models.trap;

import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;

/**
 * The fish neither marked nor caught. Their estimate is skewed and cannot be negative, so its limits are log-normal
 * (Chao 1987), and those of the run never fall below the fish handled.
 */
record UnhandledFish(double fish, double variance) {

    void addTo(Result.Builder result, Recoveries data) {
        result.add(total("total", "Total run", data));
        result.add(plus(data.unmarked(), "unmarked", "Unmarked fish alone"));
        result.explain((data.marksInRun()
                        ? "The " + Format.COUNT.show(data.released())
                                + " marked fish are taken as caught above the trap, and so add to the total."
                        : "The marked fish are taken from the trap's own catch or from a hatchery, and so do not add to the total.")
                + " The 95% limits are log-normal in the number of fish never handled. The estimate assumes that marks are kept and seen, that"
                + " marked fish travel and are caught like the rest, and that the trap fished the whole run.");
        if (fish == 0) {
            result.warn(
                    "Every mark was recaptured, so the estimate shows no uncertainty. Check the releases and recaptures.");
        } else if (Estimate.Z * Math.sqrt(variance)
                > 0.25 * total("total", "", data).value()) {
            result.warn(
                    "The 95% limits span more than the ±25% usually asked for management. More marks would narrow them.");
        }
    }

    Estimate total(String key, String label, Recoveries data) {
        return plus(data.unmarked() + (data.marksInRun() ? data.released() : 0), key, label);
    }

    private Estimate plus(long handled, String key, String label) {
        double factor = fish == 0 ? 1 : Math.exp(Estimate.Z * Math.sqrt(Math.log1p(variance / (fish * fish))));
        return new Estimate(
                key,
                label,
                Format.COUNT,
                handled + fish,
                new Estimate.Uncertainty(Math.sqrt(variance), handled + fish / factor, handled + fish * factor));
    }
}
