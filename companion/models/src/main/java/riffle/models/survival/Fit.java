package riffle.models.survival;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.likelihood.Objective;
import riffle.models.likelihood.Optimiser;
import riffle.models.likelihood.Optimum;
import riffle.models.survival.CjsLikelihood.Path;

/** One model fitted to some fish by maximum likelihood. */
final class Fit {
    private final Model model;
    private final FixedCells fixedCells;
    private final Design phi;
    private final Design p;
    private final CjsLikelihood likelihood;
    private final Optimum optimum;
    private final Set<Path> paths;
    private final Span estimable;
    private @Nullable Span told;

    Fit(Model model, Histories histories, FixedCells fixedCells) {
        this(
                model,
                histories,
                fixedCells,
                IntStream.range(0, histories.fish().size()).toArray());
    }

    Fit(Model model, Histories histories, FixedCells fixedCells, int[] members) {
        this.model = model;
        this.fixedCells = fixedCells;
        phi = new Design(model.phi(), Parameter.PHI, histories, fixedCells, members, 0);
        p = new Design(model.p(), Parameter.P, histories, fixedCells, members, phi.end());
        Map<Path, Long> counted = new LinkedHashMap<>();
        for (int fish : members) {
            History history = histories.fish().get(fish);
            counted.merge(path(fish, history.followed()), history.count(), Long::sum);
        }
        likelihood = new CjsLikelihood(phi, p, counted);
        optimum = best();
        paths = counted.keySet();
        estimable = span(path -> new BitSet());
    }

    Model model() {
        return model;
    }

    Design design(Parameter parameter) {
        return parameter == Parameter.PHI ? phi : p;
    }

    Objective likelihood() {
        return likelihood;
    }

    Optimum optimum() {
        return optimum;
    }

    double neg2lnL() {
        return 2 * optimum.value();
    }

    int size() {
        return p.end();
    }

    int columns() {
        return phi.columns() + p.columns();
    }

    int rank() {
        return estimable.rank();
    }

    /** Whether the design lets any data tell this combination of the parameters. */
    boolean estimable(double[] combination) {
        return estimable.contains(combination);
    }

    /**
     * Whether these data tell it too. Where the fit expects no fish to be heard, it is as if no station were there: the
     * segments on each side trade against each other, and the search stops anywhere along that ridge.
     */
    boolean told(double[] combination) {
        if (told == null) {
            double[] lives = chances(Parameter.PHI);
            double[] heard = chances(Parameter.P);
            Function<Path, BitSet> silent = path -> silent(path, lives, heard);
            told = paths.stream().map(silent).allMatch(BitSet::isEmpty) ? estimable : span(silent);
        }
        return told.contains(combination);
    }

    private static BitSet silent(Path path, double[] lives, double[] heard) {
        BitSet silent = new BitSet();
        double alive = 1;
        for (int step = path.digits().indexOf('1'); step < path.digits().length() - 1; step++) {
            alive *= lives[path.phiRow() + step];
            silent.set(
                    step,
                    alive * heard[path.pRow() + step] < Chance.EDGE
                            && path.digits().charAt(step + 1) == '0');
        }
        return silent;
    }

    Path path(int fish, String digits) {
        return new Path(phi.firstRow(fish), p.firstRow(fish), digits);
    }

    /** -2 ln L of the same model fitted to other histories of the same fish. Safe on any thread. */
    double refitted(Map<Path, Long> counted) {
        return 2
                * Optimiser.COARSE
                        .newton(new CjsLikelihood(phi, p, counted), new double[size()])
                        .value();
    }

    /** The fitted probability of each row of a design. */
    double[] chances(Parameter parameter) {
        return chances(design(parameter).cells(), optimum.x());
    }

    private static double[] chances(Cells cells, double[] x) {
        double[] chances = new double[cells.fixed.length];
        cells.chances(x, chances);
        return chances;
    }

    /** A search that ends with a cell at 0 or 1 may have overshot, so it is made again from just inside. */
    private Optimum best() {
        Optimum first = Optimiser.FINE.newton(likelihood, new double[size()]);
        boolean inside = Stream.of(phi.cells(), p.cells()).allMatch(cells -> {
            double[] chances = chances(cells, first.x());
            return IntStream.range(0, chances.length)
                    .noneMatch(row -> Chance.atEdge(chances[row]) && Double.isNaN(cells.fixed[row]));
        });
        if (inside) {
            return first;
        }
        Optimum second = Optimiser.FINE.newton(likelihood, clearOfBoundaries(first.x()));
        return second.value() < first.value() + 1e-6 ? second : first;
    }

    /** A point that fits nearly as well, with no cell at 0 or 1. */
    double[] clearOfBoundaries(double[] x) {
        return Optimiser.COARSE
                .newton(new PenalisedLikelihood(likelihood, size(), List.of(phi.cells(), p.cells())), x)
                .x();
    }

    Product product(Route route) {
        List<double[]> rows = new ArrayList<>();
        double fixed = 1;
        for (int cell = route.from(); cell < route.to() + (route.heard() ? 1 : 0); cell++) {
            Parameter parameter = cell < route.to() ? Parameter.PHI : Parameter.P;
            int step = Math.min(cell, route.to() - 1);
            double given = fixedCells.value(parameter, route.group().example(step + 1), step);
            if (Double.isNaN(given)) {
                rows.add(design(parameter).row(route.subject(), step, size()));
            } else {
                fixed *= given;
            }
        }
        return new Product(rows, fixed);
    }

    /**
     * Histories tell survival from one listening station to the next, and detection at each; but at the last, only the
     * product of the two. Each such product is taken as the sum of its rows. The rank is then the design's, less one for
     * each product that is confounded, and does not depend on where the estimates fell.
     *
     * @param silent the steps of a path whose stations are to be taken as not listening, beside those fixed at 0
     */
    private Span span(Function<Path, BitSet> silent) {
        double[][] sum = new double[size()][size()];
        Cells lives = phi.cells();
        Cells heard = p.cells();
        Set<List<Object>> done = new HashSet<>();
        for (Path path : paths) {
            BitSet deaf = silent.apply(path);
            int last = path.digits().length() - 2;
            if (!done.add(List.of(path.phiRow(), path.pRow(), last, deaf))) {
                continue;
            }
            while (last >= 0 && (heard.fixed[path.pRow() + last] == 0 || deaf.get(last))) {
                last--;
            }
            int from = path.digits().indexOf('1');
            for (int step = from; step <= last; step++) {
                int pRow = path.pRow() + step;
                if (heard.fixed[pRow] == 0 || deaf.get(step)) {
                    continue;
                }
                heard.addProduct(sum, pRow, 1, heard, pRow);
                for (int a = path.phiRow() + from; a <= path.phiRow() + step; a++) {
                    for (int b = path.phiRow() + from; b <= path.phiRow() + step; b++) {
                        lives.addProduct(sum, a, 1, lives, b);
                    }
                    if (step == last) {
                        // Span reads the lower triangle, where detection's rows meet survival's columns.
                        heard.addProduct(sum, pRow, 1, lives, a);
                    }
                }
                from = step + 1;
            }
        }
        return new Span(sum);
    }
}
