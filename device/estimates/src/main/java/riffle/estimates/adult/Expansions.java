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
                .column("date", "Survey", Format.TEXT, swim -> swim.date().toString())
                .optionalColumn(
                        "sections", "Sections", Format.COUNT, swim -> swim.sections() == 0 ? null : swim.sections())
                .column("untagged_seen", "Untagged", Format.COUNT, Swim::untagged)
                .column("tagged_seen", "Tagged", Format.COUNT, Swim::tagged)
                .column("tags_present", "Tags present", Format.COUNT, Swim::present)
                .column("visibility_m", "Visibility (m)", Format.DECIMAL, Swim::visibility)
                .column("discharge_m3s", "Discharge (m³/s)", Format.DECIMAL, Swim::discharge)
                .column("detection", "Detection", Format.PERCENT, detection::apply)
                .column("by_tags", "Fish, by tags seen", Format.COUNT, Swim::expandedByTags)
                .column("by_visibility", "Fish, by detection", Format.COUNT, this::expanded);
    }

    public List<Chart.Series> series() {
        return List.of(
                points("Count expanded by tags seen", Swim::expandedByTags),
                points("Count expanded by visibility over discharge", swim -> swim.measured() ? expanded(swim) : null));
    }

    /** A point for each swim that has a value. */
    public Chart.Series points(String name, Function<Swim, @Nullable Double> value) {
        return new Chart.Series(
                name,
                Chart.Mark.POINTS,
                season.swims().stream()
                        .flatMap(swim -> Stream.ofNullable(value.apply(swim))
                                .map(y -> new Chart.Point((double) swim.date().toEpochDay(), y)))
                        .toList());
    }
}
