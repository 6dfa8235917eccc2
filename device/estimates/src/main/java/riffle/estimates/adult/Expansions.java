package riffle.estimates.adult;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;

/** A season's counts, each divided by the chance of seeing a fish, as a table and as points of a chart. */
public record Expansions(AdultSeason season, Function<Swim, @Nullable Double> detection) {
    @Nullable
    Double expanded(Swim swim) {
        Double chance = detection.apply(swim);
        return chance == null ? null : swim.seen() / chance;
    }

    public Table.Builder<Swim> table() {
        return new Table.Builder<>(season.swims())
                .text("date", "Survey", swim -> swim.date().toString())
                .optionalColumn(
                        "sections", "Sections", Format.COUNT, swim -> swim.sections() == 0 ? null : swim.sections())
                .count("untagged_seen", "Untagged", Swim::untagged)
                .count("tagged_seen", "Tagged", Swim::tagged)
                .count("tags_present", "Tags present", Swim::present)
                .decimal("visibility_m", "Visibility (m)", Swim::visibility)
                .decimal("discharge_m3s", "Discharge (m³/s)", Swim::discharge)
                .percent("detection", "Detection", detection::apply)
                .count("by_tags", "Fish, by tags seen", Swim::expandedByTags)
                .count("by_visibility", "Fish, by detection", this::expanded);
    }

    public List<Chart.Series> series() {
        return List.of(
                points("Count expanded by tags seen", Swim::expandedByTags),
                points("Count expanded by visibility over discharge", swim -> swim.measured() ? expanded(swim) : null));
    }

    /** A point for each swim that has a value. */
    public Chart.Series points(String name, Function<Swim, @Nullable Double> value) {
        return Chart.Series.points(
                name,
                season.swims().stream()
                        .flatMap(swim -> Stream.ofNullable(value.apply(swim))
                                .map(y -> new Chart.Point((double) swim.date().toEpochDay(), y)))
                        .toList());
    }
}
