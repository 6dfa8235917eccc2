package riffle.models.spline;

import org.apache.commons.rng.UniformRandomProvider;
import riffle.models.sampling.Chain;

/** Metropolis within Gibbs over the run, the efficiency and the marks' travel times. */
final class SplineChain implements Chain<Draw> {
    /** Sweeps an iteration. Keeping and sorting a draw costs more than a sweep, so draws should be worth keeping. */
    private static final int SWEEPS = 4;

    /** One draw in this many is checked against replicate data, which gives the p-values to about ±0.02. */
    private static final int CHECK_EVERY = 4;

    private final RandomMoves moves;
    private final Passages passages;
    private final Abundance abundance;
    private final Recaptures recaptures;
    private final Efficiency efficiency;
    private final Travel travel;
    private int warmed;

    SplineChain(SplineSeason season, UniformRandomProvider random) {
        moves = new RandomMoves(random);
        passages = new Passages(season, moves);
        abundance = new Abundance(season, passages, moves);
        recaptures = new Recaptures(season, passages);
        efficiency = new Efficiency(season, passages, abundance, recaptures, moves);
        travel = new Travel(season, recaptures.releases, passages, moves);
    }

    @Override
    public void warmUp() {
        moves.tune(1 / Math.sqrt(++warmed));
        iterate();
    }

    @Override
    public void advance() {
        moves.tune(0);
        iterate();
    }

    @Override
    public Draw draw() {
        // At random, since every fourth could be the very draws that thinning drops.
        return new Draw(
                passages, abundance, efficiency, travel, moves.random.nextInt(CHECK_EVERY) == 0 ? check() : null);
    }

    private void iterate() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            abundance.update();
            efficiency.update();
            // Travel times cost the most and matter least to the run.
            if (sweep % 2 == 0) {
                travel.update();
            }
        }
    }

    private FitCheck check() {
        FitCheck check = new FitCheck(moves.random);
        for (Passage passage : passages.current) {
            passage.check(check);
        }
        for (MarkGroup release : recaptures.releases) {
            release.check(check, passages.current);
        }
        return check;
    }
}
