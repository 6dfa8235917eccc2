package riffle.models.survival;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LoessInterpolator;
import riffle.protocol.record.BadInputException;

/** Predators in a stretch of river: each reach's mean count, in proportion to how much of it lies there. It is 0 where not surveyed. */
record PredatorIndex(List<PredatorCount> reaches) {
    /** R's default for lowess. */
    private static final double SPAN = 2.0 / 3;

    private static final int LEAST_TO_SMOOTH = 6;

    static PredatorIndex of(List<PredatorCount> surveys) {
        return new PredatorIndex(surveys.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.fromKm(), each.toKm()), Collectors.averagingDouble(PredatorCount::count)))
                .entrySet()
                .stream()
                .map(reach ->
                        new PredatorCount(reach.getKey().get(0), reach.getKey().get(1), reach.getValue()))
                .sorted(Comparator.comparingDouble(PredatorCount::fromKm))
                .toList());
    }

    /** By lowess along the river. */
    PredatorIndex smoothed() {
        if (reaches.size() < LEAST_TO_SMOOTH
                || IntStream.range(1, reaches.size())
                        .anyMatch(i ->
                                reaches.get(i).fromKm() < reaches.get(i - 1).toKm())) {
            throw new BadInputException("pred_smooth needs at least six survey reaches that do not overlap.");
        }
        double[] smooth = new LoessInterpolator(SPAN, 3)
                .smooth(
                        reaches.stream()
                                .mapToDouble(reach -> (reach.fromKm() + reach.toKm()) / 2)
                                .toArray(),
                        reaches.stream().mapToDouble(PredatorCount::count).toArray());
        return new PredatorIndex(IntStream.range(0, smooth.length)
                .mapToObj(i -> new PredatorCount(
                        reaches.get(i).fromKm(),
                        reaches.get(i).toKm(),
                        Double.isNaN(smooth[i]) ? reaches.get(i).count() : Math.max(0, smooth[i])))
                .toList());
    }

    double between(double fromKm, double toKm) {
        return reaches.stream()
                .mapToDouble(reach -> reach.count()
                        * Math.max(0, Math.min(toKm, reach.toKm()) - Math.max(fromKm, reach.fromKm()))
                        / (reach.toKm() - reach.fromKm()))
                .sum();
    }
}
