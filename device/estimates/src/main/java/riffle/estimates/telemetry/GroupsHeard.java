package riffle.estimates.telemetry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;
import riffle.protocol.station.TagCode;

/** How many of each release group one receiver has heard, from its running totals alone, so that a station can afford it. */
public final class GroupsHeard {
    /** A tag on a receiver: its detections that are not in doubt, and the last of them. */
    public record Heard(String code, long detections, Instant last) {}

    private GroupsHeard() {}

    /** A fish counts once it has been heard twice, and since its release. */
    public static Table of(String name, TelemetryStudy study, List<Heard> heard) {
        Map<String, List<Heard>> byCode = new HashMap<>();
        Set<String> listed = study.fish().stream().map(GroupsHeard::key).collect(Collectors.toSet());
        for (Heard each : heard) {
            String plain = TagCode.withoutFrequency(each.code());
            // A code that no fish has in full may be listed without its frequency, or by its id alone.
            (listed.contains(Text.key(each.code()))
                            ? Stream.of(each.code())
                            : Stream.of(plain, plain.substring(plain.lastIndexOf('-') + 1)))
                    .distinct()
                    .forEach(code -> byCode.computeIfAbsent(Text.key(code), unused -> new ArrayList<>())
                            .add(each));
        }
        ToLongFunction<ReleaseGroup> passed = group -> group.fish().stream()
                .filter(fish -> byCode.getOrDefault(key(fish), List.of()).stream()
                                .filter(each -> each.last().isAfter(fish.released()))
                                .mapToLong(Heard::detections)
                                .sum()
                        >= 2)
                .count();
        return new Table.Builder<>(study.groups())
                .text("group", "Group", ReleaseGroup::name)
                .count("released", "Released", group -> group.fish().size())
                .count("passed", "Passed", passed::applyAsLong)
                .column(
                        "share",
                        "Share",
                        Format.WHOLE_PERCENT,
                        group -> (double) passed.applyAsLong(group)
                                / group.fish().size())
                .build("groups", name + ": fish heard twice or more, before any review");
    }

    private static String key(TaggedFish fish) {
        return Text.key(TagCode.stored(fish.tag()));
    }
}
