package riffle.estimates.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.imported.Detail;
import riffle.protocol.station.Detection;
import riffle.protocol.station.TagCode;

class FrequencyTest {
    private static final LocalDateTime RELEASED = LocalDateTime.parse("2026-05-01T00:00");
    private static final String GUESSED = "listed with no frequency";

    private Hearings hearings;
    private int minutes;

    @ParameterizedTest
    @ValueSource(strings = {"R64K-77", "R64K-69kHz-77"})
    void oneIdAtTwoFrequenciesIsTwoFish(String at69) {
        hearings = new Hearings(study(at69, "R64K-71kHz-77"));
        hear(69, 2);
        hear(71, 3);
        hear(73, 4);
        hearWithNoFrequency(5);

        assertThat(detectionsByFish()).containsExactly(2 + 5, 3);
        assertThat(tracks().count(Flag.UNKNOWN_TAG)).isEqualTo(4);
        assertThat(TrackDisplay.warnings(tracks())).noneMatch(text -> text.contains("and 71"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"R64K-77", "77"})
    void aTagListedWithNoFrequencyIsNotJoinedByAStrangerAtAnother(String listed) {
        hearings = new Hearings(study(listed));
        hear(71, 3);
        hear(69, 2);

        assertThat(detectionsByFish()).containsExactly(2);
        assertThat(tracks().count(Flag.UNKNOWN_TAG)).isEqualTo(3);
        assertThat(TrackDisplay.warnings(tracks()))
                .anyMatch(text -> text.contains("heard at 69 and 71 kHz, and taken at 69"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"R64K-77", "R64K-71kHz-77"})
    void aFishKeepsTheDetectionsThatWereStoredWithNoFrequency(String listed) {
        hearings = new Hearings(study(listed));
        hearWithNoFrequency(2);
        hear(71, 3);

        assertThat(detectionsByFish()).containsExactly(5);
        assertThat(TrackDisplay.warnings(tracks()).stream().anyMatch(text -> text.contains(GUESSED)))
                .isEqualTo(listed.equals("R64K-77"));
    }

    @Test
    void aReceiversOwnCountTellsTheTwoApart() {
        Instant later = RELEASED.plusDays(1).toInstant(ZoneOffset.UTC);
        List<GroupsHeard.Heard> heard = List.of(new GroupsHeard.Heard("R64K-71kHz-77", 2, later));
        for (TelemetryStudy study : List.of(study("R64K-77", "R64K-71kHz-77"), study("R64K-77", "R64K-78"))) {
            assertThat(GroupsHeard.of("Study", study, heard).rows().get(0)).contains(0.5);
        }
    }

    private void hear(int kilohertz, int times) {
        add(TagCode.of("R64K", kilohertz, 77), kilohertz, times);
    }

    private void hearWithNoFrequency(int times) {
        add("R64K-77", null, times);
    }

    private void add(String code, Integer kilohertz, int times) {
        for (int i = 0; i < times; i++) {
            LocalDateTime time = RELEASED.plusMinutes(++minutes);
            hearings.add(
                    new Detection("A", null, null, code, time, ZoneOffset.UTC, false, null, null, null, kilohertz),
                    Detail.NONE);
        }
    }

    private Tracks tracks() {
        return hearings.cleaned(new Filters(null, false, 2, 60, 1, 2, 2, 3, 3, 14, 1500));
    }

    private List<Integer> detectionsByFish() {
        return tracks().all().stream()
                .map(track -> track.stays().stream().mapToInt(Stay::detections).sum())
                .toList();
    }

    private static TelemetryStudy study(String... tags) {
        return new TelemetryStudy(
                new Course(
                        List.of(new Mooring("A", "A", 1.0, "river", null)),
                        List.of(new ReleaseSite("Site", "A", 0.0)),
                        Map.of()),
                Stream.of(tags)
                        .map(tag -> new TaggedFish(
                                tag, "G", null, "Site", RELEASED.toInstant(ZoneOffset.UTC), 60.0, null, Map.of()))
                        .toList(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }
}
