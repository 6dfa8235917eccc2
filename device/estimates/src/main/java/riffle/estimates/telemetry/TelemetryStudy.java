package riffle.estimates.telemetry;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import riffle.protocol.record.Text;

/**
 * A study's set-up: everything but its detections.
 *
 * @param deployments none where each detection names its station, or each receiver is named after its mooring
 * @param testTags the codes of tags that only test receivers
 */
public record TelemetryStudy(
        Course course,
        List<TaggedFish> fish,
        List<Deployment> deployments,
        List<Outage> outages,
        List<ClockCheck> clocks,
        List<Overruling> overrulings,
        List<String> testTags) {
    public TelemetryStudy {
        fish = List.copyOf(fish);
        deployments = List.copyOf(deployments);
        outages = List.copyOf(outages);
        clocks = List.copyOf(clocks);
        overrulings = List.copyOf(overrulings);
        testTags = List.copyOf(testTags);
    }

    /** Without the fish that a reviewer dropped. */
    public List<ReleaseGroup> groups() {
        Set<String> dropped = overrulings.stream()
                .filter(ruling -> ruling.decision() == Overruling.Decision.DROP)
                .map(ruling -> Text.key(ruling.tag()))
                .collect(Collectors.toSet());
        return ReleaseGroup.of(
                fish.stream()
                        .filter(each -> !dropped.contains(Text.key(each.tag())))
                        .toList(),
                course);
    }
}
