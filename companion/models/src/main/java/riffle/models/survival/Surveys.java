package riffle.models.survival;

import java.util.List;
import riffle.estimates.telemetry.Gauge;
import riffle.models.residual.MobileFind;
import riffle.models.residual.PublishedRate;
import riffle.models.residual.TestPass;

/** What else is known of a study's river. Any of it may be lacking. */
public record Surveys(
        List<Gauge> gauges,
        List<PredatorCount> predators,
        List<TestPass> passes,
        List<MobileFind> finds,
        List<PublishedRate> literature) {
    public Surveys {
        gauges = List.copyOf(gauges);
        predators = List.copyOf(predators);
        passes = List.copyOf(passes);
        finds = List.copyOf(finds);
        literature = List.copyOf(literature);
    }
}
