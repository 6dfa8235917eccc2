package riffle.estimates.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import riffle.estimates.telemetry.Overruling.Decision;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;

/** Six stations 10 km apart, with a release between the first two. Each receiver is named after its station. */
class CleaningTest {
    private static final Instant RELEASED = Instant.parse("2024-05-01T00:00:00Z");
    private static final String TAG = "A69-1303-1";
    private static final Filters LIMITED = new Filters(null, false, 2, 60, 1, 2, 2, 3, 3, 14, 1500);
    private static final Filters KEEPING = new Filters(null, true, 2, 60, 1, 2, 2, 3, 3, 14, 1500);

    private final List<Detection> heard = new ArrayList<>();
    private final List<Deployment> deployments = new ArrayList<>();
    private final List<Outage> outages = new ArrayList<>();
    private final List<Overruling> review = new ArrayList<>();
    private final Map<List<String>, Double> distances = new HashMap<>();

    @Test
    void singleDetectionsAreFlaggedAndNoneIsLost() {
        pass("B", -5);
        pass("B", 10);
        heard.add(heard.get(3));
        ping("C", 20, TAG);
        ping("C", 21, "A69-1303-77");
        pass("Shed", 22);
        pass("D", 30);
        heard.add(ping("E", 40, TAG).doubted("checksum"));
        heard.remove(heard.size() - 2);
        Tracks tracks = cleaned(LIMITED);
        assertThat(flags(tracks))
                .containsExactly(
                        "B before_release",
                        "B none",
                        "B duplicate",
                        "C min_lag",
                        "? not_deployed",
                        "D none",
                        "E in_doubt");
        assertThat(Stream.of(Flag.values()).mapToLong(tracks::count).sum()).isEqualTo(heard.size());
        assertThat(history(tracks)).isEqualTo("110100");
        assertThat(TrackDisplay.warnings(tracks))
                .anyMatch(text -> text.contains("Shed (2)"))
                .anyMatch(text -> text.contains("only in detections that are in doubt"))
                .anyMatch(text -> text.contains("takes out 1 passage,"));
    }

    @Test
    void aDuplicateDoesNotVouchForALoneDetection() {
        pass("B", 10);
        heard.add(ping("C", 20, TAG));
        assertThat(history(cleaned(LIMITED))).isEqualTo("110000");
    }

    @Test
    void theOrderOfArrivalMakesNoDifference() {
        pass("B", 10);
        pass("B", 12);
        ping("C", 20, TAG);
        pass("D", 30);
        List<Track> inOrder = cleaned(LIMITED).all();
        Collections.shuffle(heard, new Random(1));
        assertThat(cleaned(LIMITED).all()).isEqualTo(inOrder);
        assertThat(inOrder.get(0).stays()).hasSize(4);
    }

    @Test
    void aMoveThatFailsIsOutOfTheWayOfTheNext() {
        pass("B", 10);
        pass("D", 11);
        pass("C", 12);
        assertThat(flags(cleaned(LIMITED))).containsExactly("B none", "D too_fast", "C fast");
    }

    @Test
    void skippingThreeStationsFailsUnlessTheyWereOffOrMoreDetectionsBearItOut() {
        pass("E", 50);
        assertThat(flags(cleaned(LIMITED))).containsExactly("E too_many_skipped");
        outages.add(new Outage("C", at(-1), at(60)));
        assertThat(flags(cleaned(LIMITED))).containsExactly("E skips");
        outages.clear();
        Detection third = ping("E", 50.04, TAG);
        assertThat(flags(cleaned(LIMITED))).containsExactly("E skips");
        heard.remove(third);
        pass("F", 60);
        assertThat(flags(cleaned(LIMITED))).containsExactly("E skips", "F none");
    }

    @Test
    void aFishAboveItsReleaseStaysOutOfTheHistory() {
        pass("A", 10);
        pass("B", 30);
        distances.put(List.of("B", "C"), Double.POSITIVE_INFINITY);
        pass("C", 50);
        Tracks tracks = cleaned(LIMITED);
        assertThat(flags(tracks)).containsExactly("A upstream", "B none", "C unconnected");
        assertThat(history(tracks)).isEqualTo("110000");
    }

    @Test
    void aLoneDetectionIsKeptOnlyWhereItFitsTheTrack() {
        pass("B", 10);
        ping("C", 20, TAG);
        ping("E", 28, TAG);
        pass("D", 40);
        assertThat(flags(cleaned(KEEPING))).containsExactly("B none", "C lone", "E min_lag", "D none");
    }

    @Test
    void anInactiveTagCountsOnlyForItsArrival() {
        IntStream.range(0, 16).forEach(day -> pass("B", 10 + 24 * day));
        Tracks tracks = cleaned(LIMITED);
        assertThat(tracks.count(Flag.NONE)).isEqualTo(2);
        assertThat(tracks.count(Flag.INACTIVE)).isEqualTo(30);
        assertThat(history(tracks)).isEqualTo("110000");
        pass("C", 500);
        assertThat(cleaned(LIMITED).count(Flag.INACTIVE)).isZero();
    }

    @Test
    void aReviewerOverrulesTheFilters() {
        pass("B", 10);
        ping("C", 20, TAG);
        pass("E", 21);
        review.add(new Overruling(TAG, null, null, null, Decision.KEEP, "Seen in the trap", ""));
        review.add(new Overruling(TAG, "B", at(9), at(11), Decision.REJECT, "In the boat", ""));
        review.add(new Overruling(TAG, "F", null, null, Decision.KEEP, "A slip", ""));
        Tracks tracks = cleaned(LIMITED);
        assertThat(flags(tracks)).containsExactly("B rejected", "C kept", "E kept");
        assertThat(TrackDisplay.warnings(tracks)).anyMatch(text -> text.contains("matches no detection"));
        review.add(new Overruling(TAG, null, null, null, Decision.DROP, "Died in the tank", ""));
        assertThat(cleaned(LIMITED).groups()).isEmpty();
    }

    @Test
    void aReceiverThatMovesIsPlacedByTheTimeAndStationsThatNeverWorkedAreLeftOut() {
        deployments.add(new Deployment("109924", "B", at(-10), at(15)));
        deployments.add(new Deployment("109924", "D", at(20), Instant.MAX));
        pass("VR2W-109924", 10);
        pass("VR2W-109924", 17);
        pass("VR2W-109924", 30);
        Tracks tracks = cleaned(LIMITED);
        assertThat(flags(tracks)).containsExactly("B none", "? not_deployed", "D none");
        assertThat(history(tracks)).isEqualTo("111");
        assertThat(tracks.arrivals().get(2).days()).containsExactly(30 / 24.0);
    }

    /** A VR2W's log in the R package glatos: 114 s fast after 133 days. */
    @Test
    void driftIsCorrectedInPiecesBetweenSettings() {
        Instant set = Instant.parse("2011-03-07T15:10:43Z");
        Instant read = Instant.parse("2011-07-18T18:04:18Z");
        Instant truly = Instant.parse("2011-07-18T18:02:24Z");
        Instant later = truly.plus(Duration.ofDays(100));
        ReceiverClock clock = new ReceiverClock(List.of(
                new ClockCheck("r", set, set, true),
                new ClockCheck("r", read, truly, true),
                new ClockCheck("r", later.minusSeconds(20), later, false)));
        long middle = (set.toEpochMilli() + read.toEpochMilli()) / 2;
        long next = truly.plus(Duration.ofDays(50)).toEpochMilli();
        assertThat(clock.corrected(read.toEpochMilli())).isEqualTo(truly.toEpochMilli());
        assertThat(clock.corrected(middle) - middle).isEqualTo(-57_000);
        assertThat(clock.corrected(next) - next).isEqualTo(10_000);
    }

    @Test
    void anIdHeardInTwoCodeSpacesIsRefused() {
        Hearings hearings = new Hearings(study("1"));
        Stream.of(TAG, "A69-1601-1").forEach(code -> hearings.add(ping("B", 10, code), Detail.NONE));
        assertThatThrownBy(() -> hearings.cleaned(LIMITED)).hasMessageContaining("could be A69-1303-1 or A69-1601-1");
    }

    private static Instant at(double hours) {
        return RELEASED.plusSeconds(Math.round(3600 * hours));
    }

    private Detection ping(String receiver, double hours, String tag) {
        heard.add(new Detection(
                receiver,
                null,
                null,
                tag,
                LocalDateTime.ofInstant(at(hours), ZoneOffset.UTC),
                ZoneOffset.UTC,
                false,
                null,
                null,
                null));
        return heard.get(heard.size() - 1);
    }

    private void pass(String receiver, double hours) {
        ping(receiver, hours, TAG);
        ping(receiver, hours + 0.02, TAG);
    }

    private TelemetryStudy study(String tag) {
        List<Mooring> moorings = IntStream.range(0, 6)
                .mapToObj(i -> new Mooring(
                        "ABCDEF".substring(i, i + 1), "ABCDEF".substring(i, i + 1), 10.0 * i, "river", null))
                .toList();
        return new TelemetryStudy(
                new Course(moorings, List.of(new ReleaseSite("Site", "B", 5.0)), distances),
                List.of(new TaggedFish(tag, "G", null, "Site", RELEASED, 60.0, null, Map.of())),
                deployments,
                outages,
                List.of(),
                review,
                List.of());
    }

    private Tracks cleaned(Filters filters) {
        Hearings hearings = new Hearings(study(TAG));
        heard.forEach(detection -> hearings.add(detection, Detail.NONE));
        return hearings.cleaned(filters);
    }

    private static List<String> flags(Tracks tracks) {
        return tracks.all().get(0).stays().stream()
                .map(stay -> "?ABCDEF".charAt(stay.station() + 1) + " " + Text.code(stay.flag()))
                .toList();
    }

    private static String history(Tracks tracks) {
        return tracks.history(tracks.all().get(0), tracks.occasions());
    }
}
