package riffle.models.spline;

import riffle.models.likelihood.Logit;

/** The chain's current state of every stratum, with a second copy in which a proposed move is tried. */
final class Passages {
    final Passage[] current;
    final Passage[] proposed;

    Passages(SplineSeason season, RandomMoves moves) {
        double ceiling = season.ceiling();
        current = season.all().mapToObj(j -> new Passage(season, j, ceiling)).toArray(Passage[]::new);
        proposed = season.all().mapToObj(j -> new Passage(season, j, ceiling)).toArray(Passage[]::new);
        // Chains that start apart let R-hat show whether they have come together.
        double level = Logit.of(season.pooledEfficiency()) + 0.5 * moves.normal();
        for (Passage passage : current) {
            passage.start(level + 0.5 * moves.normal());
        }
    }

    /** What the proposal would add to the log likelihood of the catch. */
    double gain(int j) {
        return proposed[j].logLikelihood - current[j].logLikelihood;
    }

    void accept(int j) {
        Passage old = current[j];
        current[j] = proposed[j];
        proposed[j] = old;
    }
}
