package riffle.models.residual;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Flag;
import riffle.estimates.telemetry.Overruling;
import riffle.estimates.telemetry.ReleaseGroup;
import riffle.estimates.telemetry.Stay;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.Track;
import riffle.estimates.telemetry.Tracks;
import riffle.protocol.record.Text;

/**
 * A fish that seems to have stayed: it was heard above its release site, or late in its release river, and never
 * afterwards lower down or at sea.
 *
 * @param station the one whose detection probability expands it
 * @param days on which it was heard there, in UTC; for a mobile find, those on which it may have passed
 * @param still the days on which it was heard as an inactive tag that no reviewer has judged
 */
record Suspect(
        ReleaseGroup group,
        TaggedFish fish,
        String evidence,
        int station,
        SortedSet<LocalDate> days,
        SortedSet<LocalDate> still) {
    /** A live fish comes and goes. A tag on the bottom is heard on most days. */
    boolean seemsStationary() {
        return !still.isEmpty()
                && 2L * still.size() > ChronoUnit.DAYS.between(still.first(), still.last())
                && still.size() > 6;
    }

    static List<Suspect> among(Tracks tracks, List<MobileFind> finds, double afterDays) {
        Set<String> stationary = tracks.study().overrulings().stream()
                .filter(ruling -> ruling.decision() == Overruling.Decision.STATIONARY)
                .map(ruling -> Text.key(ruling.tag()))
                .collect(Collectors.toSet());
        Map<String, List<MobileFind>> found =
                finds.stream().collect(Collectors.groupingBy(find -> Text.key(find.tag())));
        List<Suspect> suspects = new ArrayList<>();
        for (ReleaseGroup group : tracks.groups()) {
            River river = new River(tracks.study().course(), group, afterDays);
            for (TaggedFish fish : group.fish()) {
                String tag = Text.key(fish.tag());
                if (!stationary.contains(tag)) {
                    Track track = tracks.of(fish);
                    river.heard(track)
                            .or(() -> river.found(track, found.getOrDefault(tag, List.of())))
                            .ifPresent(suspects::add);
                }
            }
        }
        return suspects;
    }

    /** The river in which a group was released: the habitat of the first station below it. */
    private static final class River {
        private final Course course;
        private final ReleaseGroup group;
        private final Duration late;
        private final int first;
        private final int beyond;

        River(Course course, ReleaseGroup group, double afterDays) {
            this.course = course;
            this.group = group;
            late = Duration.ofMinutes(Math.round(afterDays * 24 * 60));
            first = course.station(group.site().firstStation());
            beyond = IntStream.range(first, course.stations().size())
                    .filter(station -> !course.habitat(station).equals(course.habitat(first)))
                    .findFirst()
                    .orElse(course.stations().size() - 1);
        }

        Optional<Suspect> heard(Track track) {
            Instant left = lastBeyond(track);
            List<Stay> stays = track.stays().stream()
                    .filter(stay -> (stay.flag().counts() || stay.flag() == Flag.INACTIVE)
                            && stay.last().isAfter(left))
                    .toList();
            List<Stay> telling = stays.stream()
                    .filter(stay -> tells(track, stay.station(), stay.last()))
                    .toList();
            if (telling.isEmpty()) {
                return Optional.empty();
            }
            int station = telling.get(0).station();
            return Optional.of(new Suspect(
                    group,
                    track.fish(),
                    station < first ? "above its release" : "late in the river",
                    station,
                    days(telling.stream().filter(stay -> stay.station() == station)),
                    days(stays.stream().filter(stay -> stay.flag() == Flag.INACTIVE))));
        }

        Optional<Suspect> found(Track track, List<MobileFind> finds) {
            return finds.stream()
                    .filter(find -> find.time().isAfter(lastBeyond(track))
                            && tells(track, course.station(find.station()), find.time()))
                    .min(Comparator.comparing(MobileFind::time))
                    .map(find -> {
                        Instant since = track.counted()
                                .map(Stay::last)
                                .filter(find.time()::isAfter)
                                .max(Comparator.naturalOrder())
                                .orElse(track.fish().released());
                        return new Suspect(
                                group,
                                track.fish(),
                                "mobile tracking",
                                course.station(find.station()),
                                between(since, find.time()).collect(Collectors.toCollection(TreeSet::new)),
                                new TreeSet<>());
                    });
        }

        private boolean tells(Track track, int station, Instant time) {
            return station < first
                    || (station < beyond && time.isAfter(track.fish().released().plus(late)));
        }

        /** When it was last heard below the river, or else its release. */
        private Instant lastBeyond(Track track) {
            return track.stays().stream()
                    .filter(stay -> stay.station() >= beyond && (stay.flag().counts() || stay.flag() == Flag.INACTIVE))
                    .map(Stay::last)
                    .max(Comparator.naturalOrder())
                    .orElse(track.fish().released());
        }

        private static SortedSet<LocalDate> days(Stream<Stay> stays) {
            return stays.flatMap(stay -> between(stay.first(), stay.last()))
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        private static Stream<LocalDate> between(Instant from, Instant to) {
            return LocalDate.ofInstant(from, ZoneOffset.UTC)
                    .datesUntil(LocalDate.ofInstant(to, ZoneOffset.UTC).plusDays(1));
        }
    }
}
