package riffle.estimates.telemetry;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;

/** What in a study's detections or set-up could make its histories wrong. */
final class TrackWarnings {
    /** An arrival this far into a tag's expected life is near its end. */
    private static final double LATE_IN_LIFE = 0.8;

    private static final int MOST_NAMED = 8;
    private static final int LEAST_OUT_OF_ORDER = 3;

    private final Tracks tracks;
    private final List<Track> all;
    private final List<String> stations;
    private final List<String> warnings = new ArrayList<>();

    private TrackWarnings(Tracks tracks) {
        this.tracks = tracks;
        this.all = tracks.all();
        this.stations = tracks.study().course().stations();
    }

    static List<String> of(Tracks tracks) {
        TrackWarnings found = new TrackWarnings(tracks);
        found.ofSetUp();
        found.ofOrder();
        found.ofStations();
        found.ofFilters();
        found.ofTagLife();
        return found.warnings;
    }

    private void ofSetUp() {
        warn(
                tracks.misnamed.stream(),
                "Some fish were never heard, though their id was, in another code space: %s. They count as dead. Check the tags' code spaces.");
        warn(
                tracks.guessedFrequencies.stream(),
                "Some tags are listed with no frequency, and one id at two frequencies is two tags: %s. Give each its own, as in R64K-71kHz-77.");
        warn(
                tracks.undeployed.entrySet().stream()
                        .map(each -> each.getKey() + " (" + Format.COUNT.show(each.getValue()) + ")"),
                tracks.study().deployments().isEmpty()
                        ? "Detections of study fish name no station of the study, and do not count, on: %s. Check the stations' spelling, or list the deployments."
                        : "Detections of study fish fall outside every deployment, and do not count, on: %s. Check the deployments and their time zone.");
        warn(
                all.stream()
                        .filter(track -> track.passagesLost(Flag.BEFORE_RELEASE) > 0)
                        .map(track -> track.fish().tag()),
                "Some fish were heard at a station only before their release: %s. Check the release times and their zone, and the receivers' clocks.");
        warn(
                tracks.covered.entrySet().stream()
                        .filter(each -> each.getValue() == 0 && each.getKey().decision() != Overruling.Decision.DROP)
                        .map(each -> each.getKey().tag()),
                "A reviewer's decision matches no detection, for: %s. Check its station and times.");
    }

    /** A few fish turn back. When most first reach the stations out of order, the list is wrong. */
    private void ofOrder() {
        List<int[]> reached = all.stream()
                .map(track -> track.counted()
                        .mapToInt(Stay::station)
                        .filter(station -> station >= track.firstStation())
                        .distinct()
                        .toArray())
                .filter(order -> order.length > 1)
                .toList();
        long against = reached.stream()
                .filter(order -> IntStream.range(1, order.length).anyMatch(i -> order[i] < order[i - 1]))
                .count();
        if (against >= LEAST_OUT_OF_ORDER && 3 * against > reached.size()) {
            warnings.add(
                    "Of " + Format.COUNT.show(reached.size()) + " fish heard at two stations or more, "
                            + Format.COUNT.show(against)
                            + " reached them out of order. List the stations in the order in which fish pass them, and check the deployments and clocks: survival means nothing otherwise.");
        }
    }

    private void ofStations() {
        List<Integer> occasions = tracks.occasions();
        warn(
                tracks.arrivals().stream()
                        .map(Arrivals::station)
                        .filter(station -> !occasions.contains(station))
                        .map(stations::get),
                "Never listening while the fish travelled, and so left out with the segments on either side joined: %s.");
        warn(
                tracks.arrivals().stream()
                        .filter(at -> !at.listening() && occasions.contains(at.station()))
                        .map(this::named),
                "Detection is fixed at 0, and survival spans the segments on either side, where a station was not listening: %s.");
        warn(
                occasions.stream()
                        .filter(station -> tracks.arrivals().stream()
                                .allMatch(at ->
                                        at.station() != station || at.days().isEmpty()))
                        .map(stations::get),
                "No fish was detected at %s. If it was not working, list an outage, or take it out of the stations.");
        warn(
                tracks.arrivals().stream().filter(tracks::interrupted).map(at -> stations.get(at.station())),
                "Not listening for part of the run: %s. That lowers detection there, so a value fixed for it would be too high.");
    }

    private void ofFilters() {
        long lost = all.stream()
                .mapToLong(track -> track.passagesLost(Flag.MIN_LAG))
                .sum();
        if (lost > 0 && !tracks.filters.keepLone()) {
            warnings.add("The min-lag filter takes out " + Format.counted(lost, "passage", "passages")
                    + ", and "
                    + Format.COUNT.show(tracks.arrivals().stream()
                            .mapToLong(at -> at.days().size())
                            .sum())
                    + " remain. A fast fish may be heard only once: " + ModelOption.KEEP_LONE
                    + " keeps those that fit its track.");
        }
        warn(
                all.stream()
                        .filter(track -> track.passagesLost(Flag.TOO_FEW) > 0)
                        .map(track -> track.fish().tag()),
                "Heard too few times to count, and so taken as never heard: %s. Where one read is to be trusted, as with PIT tags, set least_detections to 1.");
        warn(
                all.stream()
                        .filter(track -> track.passagesLost(Flag.IN_DOUBT) > 0)
                        .map(track -> track.fish().tag()),
                "Some fish were heard at a station only in detections that are in doubt, as from a clock that was not set: %s. Those do not count unless a reviewer keeps them.");
        if (tracks.filters.minLagSeconds() == null
                && all.stream().anyMatch(track -> track.fish().delaySeconds() == null)) {
            warnings.add(
                    "No min-lag filter was applied to tags whose delay is not given, so false detections may count."
                            + " Give the tags a tag_delay_s column, or give " + ModelOption.MIN_LAG + ".");
        }
        warn(
                all.stream()
                        .filter(track -> Stream.of(Flag.TOO_FAST, Flag.TOO_MANY_SKIPPED, Flag.UNCONNECTED)
                                .anyMatch(flag -> track.passagesLost(flag) > 0))
                        .map(track -> track.fish().tag()),
                "Speed and order take passages from: %s. If those were real, survival comes out low. Review their tracks.");
    }

    private void ofTagLife() {
        warn(
                all.stream()
                        .filter(TrackWarnings::late)
                        .map(track -> track.fish().tag()),
                "Some fish arrived in the last fifth of their tag's life, or after it: %s. Slower fish would pass unheard, so survival may be low.");
    }

    private static boolean late(Track track) {
        Double life = track.fish().tagLifeDays();
        return life != null
                && track.counted()
                        .map(Stay::station)
                        .distinct()
                        .flatMap(station -> track.arrival(station).stream())
                        .anyMatch(time -> (double) Duration.between(track.fish().released(), time)
                                        .toHours()
                                > 24 * LATE_IN_LIFE * life);
    }

    private String named(Arrivals at) {
        return stations.get(at.station()) + " for " + at.group().name();
    }

    private void warn(Stream<String> found, String text) {
        List<String> names = found.distinct().toList();
        if (!names.isEmpty()) {
            warnings.add(text.replace("%s", Format.firstFew(names, MOST_NAMED)));
        }
    }
}
