package riffle.models.survival;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.models.survival.SimulatedStudy.Truth;
import riffle.protocol.record.Text;

/** A simulated study as the tables of a study's folder. */
final class SimulatedTables {
    private SimulatedTables() {}

    static List<Table> of(SimulatedStudy simulated) {
        TelemetryStudy study = simulated.study;
        return List.of(
                table(
                        "tags",
                        "tag group rearing stock release_site release_time_utc fork_length_mm weight_g tag_delay_s tag_life_days",
                        study.fish().stream()
                                .map(fish -> row(
                                        fish.tag(),
                                        fish.group(),
                                        Text.code(requireNonNull(fish.rearing())),
                                        fish.traits().get("stock"),
                                        fish.releaseSite(),
                                        fish.released(),
                                        fish.traits().get(SimulatedStudy.LENGTH),
                                        fish.traits().get("weight_g"),
                                        fish.delaySeconds(),
                                        fish.tagLifeDays()))),
                table(
                        "stations",
                        "name type station habitat km bypasses",
                        Stream.concat(
                                study.course().moorings().stream()
                                        .map(at -> row(
                                                at.name(),
                                                "receiver",
                                                at.station(),
                                                at.habitat(),
                                                at.km(),
                                                at.bypasses())),
                                study.course().releaseSites().stream()
                                        .map(site -> row(
                                                site.name(), "release", site.firstStation(), null, site.km(), null)))),
                table(
                        "deployments",
                        "receiver station start_utc stop_utc",
                        study.deployments().stream()
                                .map(each -> row(each.receiver(), each.mooring(), each.start(), each.stop()))),
                table(
                        "clocks",
                        "receiver receiver_time_utc true_time_utc set",
                        study.clocks().stream()
                                .map(check -> row(
                                        check.receiver(),
                                        check.reading(),
                                        check.trueTime(),
                                        check.set() ? "yes" : "no"))),
                table(
                        "gauges",
                        "habitat time_utc level_m",
                        simulated.surveys.gauges().stream()
                                .flatMap(gauge -> gauge.readings().entrySet().stream()
                                        .map(reading -> row(gauge.habitat(), reading.getKey(), reading.getValue())))),
                table(
                        "passes",
                        "station start_utc end_utc tags ping_s",
                        simulated.surveys.passes().stream()
                                .map(pass -> row(
                                        pass.station(),
                                        pass.start(),
                                        pass.end(),
                                        String.join(" ", pass.tags()),
                                        pass.pingSeconds()))),
                table(
                        "detections",
                        "time_utc receiver code_space tag",
                        simulated.detections.stream().map(heard -> {
                            int dash = heard.tag().lastIndexOf('-');
                            return row(
                                    heard.instant(),
                                    heard.receiver(),
                                    heard.tag().substring(0, dash),
                                    heard.tag().substring(dash + 1));
                        })),
                table(
                        "truth",
                        "quantity group station value",
                        simulated.truth.stream()
                                .map((Truth each) ->
                                        row(each.quantity(), each.group(), each.station(), each.value()))));
    }

    private static Table table(String key, String headings, Stream<List<@Nullable Object>> rows) {
        return new Table(
                key,
                key,
                Stream.of(headings.split(" ", -1))
                        .map(heading -> new Table.Column(heading, heading, Format.TEXT))
                        .toList(),
                rows.toList());
    }

    private static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }
}
