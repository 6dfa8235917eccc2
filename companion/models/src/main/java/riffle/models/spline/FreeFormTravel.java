package riffle.models.spline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Of the marks still upstream after d strata, a share with logit h_d passes. The rest pass at the longest delay. */
record FreeFormTravel(int longestDelay) implements TravelShape {
    @Override
    public List<String> names() {
        return IntStream.range(0, longestDelay)
                .mapToObj(d -> "Logit of passing at delay " + d)
                .toList();
    }

    @Override
    public List<Spread> spreads() {
        return longestDelay == 0 ? List.of() : List.of(new Spread("SD of logit of passing", 0, longestDelay, 0.1, 0.1));
    }

    @Override
    public double meanPrecision() {
        return 0.666;
    }

    @Override
    public double[] start(double[] recaptured) {
        return IntStream.range(0, longestDelay)
                .mapToDouble(d -> Math.log((recaptured[d] + 1)
                        / (Arrays.stream(recaptured).skip(d + 1L).sum() + 1)))
                .toArray();
    }

    @Override
    public int spread(double[] logits, int least, double[] passing) {
        int delays = Math.min(longestDelay + 1, passing.length);
        double upstream = 1;
        for (int d = 0; d < delays; d++) {
            passing[d] = d == longestDelay ? upstream : upstream / (1 + Math.exp(-logits[d]));
            upstream -= passing[d];
        }
        return delays;
    }
}
