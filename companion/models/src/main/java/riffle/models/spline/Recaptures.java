package riffle.models.spline;

import java.util.Arrays;
import riffle.models.spline.SplineSettings.Delay;

/** The likelihood of the recaptures, at the efficiencies that {@link Passages} proposes. */
final class Recaptures {
    final MarkGroup[] releases;
    private final Passages passages;

    /** By stratum: the marks caught in it, and the releases that may pass in it. */
    private final double[] landed;

    private final MarkGroup[][] upstream;

    Recaptures(SplineSeason season, Passages passages) {
        this.passages = passages;
        double[] exposure = new double[season.size];
        releases = season.all()
                .filter(season::hasTrial)
                .mapToObj(j -> new MarkGroup(season, j, exposure))
                .toArray(MarkGroup[]::new);
        landed = new double[season.size];
        for (MarkGroup release : releases) {
            for (int d = 0; d < release.recaptured.length; d++) {
                landed[release.stratum + d] += (double) release.recaptured[d];
            }
        }
        Arrays.setAll(exposure, j -> exposure(season, j));
        int longest = switch (season.delay) {
            case NONE -> 0;
            case FREE_FORM -> season.longestDelay;
            case LOG_NORMAL -> season.size;
        };
        upstream = season.all()
                .mapToObj(j -> Arrays.stream(releases)
                        .filter(release -> release.stratum <= j && j - release.stratum <= longest)
                        .toArray(MarkGroup[]::new))
                .toArray(MarkGroup[][]::new);
        for (MarkGroup release : releases) {
            release.gain(passages.current);
            release.acceptEfficiency();
        }
    }

    double gain(int j) {
        double change = passages.proposed[j].p - passages.current[j].p;
        double gain = gainOfLanded(j);
        for (MarkGroup release : upstream[j]) {
            gain += release.reaches(j) ? release.gain(j, change) : 0;
        }
        return gain;
    }

    void accept(int j) {
        for (MarkGroup release : upstream[j]) {
            if (release.reaches(j)) {
                release.acceptEfficiency();
            }
        }
    }

    double gainOfAll() {
        double gain = 0;
        for (int j = 0; j < landed.length; j++) {
            gain += gainOfLanded(j);
        }
        for (MarkGroup release : releases) {
            gain += release.gain(passages.proposed);
        }
        return gain;
    }

    void acceptAll() {
        for (MarkGroup release : releases) {
            release.acceptEfficiency();
        }
    }

    private double gainOfLanded(int j) {
        return landed[j] * (passages.proposed[j].logP - passages.current[j].logP);
    }

    /**
     * The share of the marks passing in a stratum that met a working trap. A trial that ends within its stratum is taken
     * to have run while the trap fished. Delayed marks arrive whether it fishes or not, and a stratum with neither a
     * count nor a recapture was not fished.
     */
    private double exposure(SplineSeason season, int j) {
        SplineStratum stratum = season.strata.get(j);
        if (season.settings.delay == Delay.NONE) {
            return 1;
        }
        return stratum.unmarked() == null && landed[j] == 0 ? 0 : stratum.sampled();
    }
}
