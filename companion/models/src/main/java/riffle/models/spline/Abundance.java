package riffle.models.spline;

import java.util.Arrays;
import java.util.List;

/** The run's curves, and the two precisions they share: τb and τe, each Gamma(1, 0.05). */
final class Abundance {
    private static final double SHAPE = 1;
    private static final double RATE = 0.05;

    private final Passages passages;
    private final RandomMoves moves;
    private final Curve[] curves;
    private final RandomMoves.Step[][] steps;
    private final int differences;
    private final int departures;

    /** τb. */
    double smoothness = 1;

    /** τe. */
    double precision = 1;

    Abundance(SplineSeason season, Passages passages, RandomMoves moves) {
        this.passages = passages;
        this.moves = moves;
        curves = season.twoStocks()
                ? new Curve[] {
                    new Curve(Passage.WILD, List.of(new SplineSeason.Segment(0, season.size)), Basis::ofWild, passages),
                    new Curve(Passage.HATCHERY, season.segments(), Basis::ofHatchery, passages)
                }
                : new Curve[] {new Curve(Passage.WILD, season.segments(), Basis::ofRun, passages)};
        steps = new RandomMoves.Step[curves.length][season.size];
        for (RandomMoves.Step[] ofStock : steps) {
            Arrays.setAll(ofStock, j -> new RandomMoves.Step(2 / Math.sqrt(season.unmarked(j) + 4.0)));
        }
        differences = Arrays.stream(curves).mapToInt(Curve::differences).sum();
        departures =
                Arrays.stream(curves).mapToInt(curve -> curve.counted.length).sum();
    }

    void update() {
        double roughness = 0;
        double scatter = 0;
        for (Curve curve : curves) {
            curve.draw(smoothness, precision, moves);
            curve.swingFaintStrata(smoothness, precision, moves);
            for (int j : curve.counted) {
                moveRun(curve, j);
            }
            roughness += curve.roughness();
            scatter += curve.scatter();
        }
        smoothness = moves.gamma(SHAPE + differences / 2.0, RATE + roughness / 2);
        precision = moves.gamma(SHAPE + departures / 2.0, RATE + scatter / 2);
    }

    /** What a stratum's proposal would add to the log prior of its run, with the curves raised as well. */
    double gain(int j, double raised) {
        Passage now = passages.current[j];
        double gain = 0;
        for (int stock = 0; now.counted && stock < now.stocks; stock++) {
            double before = now.logRun[stock] - curves[stock].level[j];
            double after = passages.proposed[j].logRun[stock] - curves[stock].level[j] - raised;
            gain += before * before - after * after;
        }
        return gain * precision / 2;
    }

    double gainOfRaising(double change) {
        double gain = 0;
        for (Curve curve : curves) {
            gain += curve.gainOfRaising(change);
        }
        return gain;
    }

    void raise(double change) {
        for (Curve curve : curves) {
            curve.raise(change);
        }
    }

    /** A stock's fish in a stratum, drawn afresh about the curve where nothing was counted. */
    double fish(int stock, int j) {
        Passage passage = passages.current[j];
        if (stock >= passage.stocks) {
            return 0;
        }
        return passage.counted
                ? passage.countedFish(stock)
                : passage.fish(curves[stock].level[j] + moves.normal() / Math.sqrt(precision));
    }

    private void moveRun(Curve curve, int j) {
        RandomMoves.Step step = steps[curve.stock][j];
        passages.proposed[j].moveRun(passages.current[j], curve.stock, moves.propose(step));
        if (moves.accepts(step, passages.gain(j) + gain(j, 0))) {
            passages.accept(j);
        }
    }
}
