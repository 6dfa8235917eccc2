package riffle.protocol.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.Samples;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Import;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.RunCalendar;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** The lines in version-1.jsonl are the stored format. A change that fails here would strand people's seasons. */
class RecordFormatTest {
    private static final String STREAM = "0123456789abcdef";

    private static final List<Body> BODIES = List.of(
            new Study("Test River", "A note"),
            new Site(
                    id(1),
                    "Side channel",
                    ZoneId.of("America/Vancouver"),
                    6,
                    10,
                    49.3,
                    -124.3,
                    true,
                    id(99),
                    List.of("coho", "steelhead"),
                    LifeStage.SILVERY_PARR,
                    15,
                    true),
            new Trap(id(2), "Cone", Trap.Gear.SCREW_TRAP),
            new Visit(
                    id(3),
                    Instant.parse("2026-05-02T15:00:00Z"),
                    Instant.parse("2026-05-01T16:00:00Z"),
                    Visit.Status.NOT_FISHING,
                    "Log",
                    5.5,
                    7000,
                    true,
                    new Conditions(9.5, 12.0, 1.2, 3.4, 20.0),
                    "AB",
                    "Rain"),
            new Catch(
                    id(4),
                    new Fish("coho", LifeStage.SMOLT, Fish.Origin.HATCHERY, true, "fall", "anal"),
                    3,
                    1,
                    false,
                    98.0,
                    9.5,
                    true,
                    "Thin"),
            new VisitEnd(id(4), Instant.parse("2026-05-02T16:00:00Z"), true, false, 6.0, "Reset"),
            new Release(
                    id(2),
                    id(99),
                    Instant.parse("2026-05-02T17:00:00Z"),
                    Fish.of("coho", null, "anal"),
                    500,
                    Release.Source.UPSTREAM,
                    100,
                    2,
                    true,
                    "Dusk"),
            new Stall(id(3), 180, 3600L),
            new ClockFix(
                    ClockFix.Source.GPS,
                    Instant.parse("2026-05-02T15:00:00Z"),
                    1000,
                    Instant.parse("2026-04-01T00:00:00Z")),
            new Alarm("trap", Alarm.Cause.RECEIVER_SILENT, "bridge", "Silent"));

    private static final List<Observation> OBSERVATIONS = List.of(
            new Reading("water", Reading.Quantity.WATER_CELSIUS, 0.0),
            new Detection(
                    "bridge",
                    "999001",
                    "01-02",
                    "A69-9001-7",
                    LocalDateTime.parse("2026-05-02T07:00:00.250"),
                    ZoneOffset.ofHours(-8),
                    false,
                    12L,
                    66.5,
                    "Checksum"),
            new ReceiverEvent(
                    "bridge",
                    ReceiverEvent.EventType.MISSED,
                    Instant.parse("2026-05-02T15:00:00Z"),
                    "A line",
                    "A note",
                    8L));

    @Test
    void versionOneObservationsReadAndAreWrittenAsStored() throws IOException {
        List<String> lines = lines().subList(BODIES.size() + 1, lines().size());
        assertThat(lines)
                .map(line -> Envelope.parse(line).flatMap(Envelope::readBody).orElseThrow())
                .isEqualTo(OBSERVATIONS);
        assertThat(lines)
                .zipSatisfy(
                        OBSERVATIONS, (line, body) -> assertThat(line).endsWith("\"body\":" + Json.write(body) + "}"));
    }

    @Test
    void versionOneRecordsReadAsWritten(@TempDir Path folder) throws IOException {
        try (Journal journal = Samples.open(folder)) {
            StreamHeader stream = new StreamHeader(STREAM, "run", "station", "shared");
            journal.replica()
                    .accept(
                            List.of(new Replica.Stretch(stream, 1, lines().subList(0, BODIES.size() + 1))),
                            "station",
                            "");
            for (int i = 0; i < BODIES.size(); i++) {
                RecordId id = id(i + 1);
                Entry<Body> entry = journal.read(records -> records.find(id)).orElseThrow();
                assertThat(entry.body()).isEqualTo(BODIES.get(i));
                assertThat(entry.withdrawn()).isEqualTo(entry.body() instanceof Catch);
            }
        }
    }

    @Test
    void bodiesAreWrittenInTheStoredFormat() throws IOException {
        for (int i = 0; i < BODIES.size(); i++) {
            assertThat(lines().get(i)).endsWith("\"body\":" + Json.write(BODIES.get(i)) + "}");
        }
    }

    @Test
    void hatcheryReleasesHabitatAndMarksLengthsReadAndAreWrittenAsStored() throws IOException {
        List<Body> bodies = List.of(
                new HatcheryRelease(
                        id(2),
                        "Pond",
                        LocalDate.parse("2026-05-09"),
                        LocalDate.parse("2026-05-12"),
                        "chinook",
                        1000,
                        400,
                        300,
                        52.5,
                        "Volitional"),
                new Site(
                        id(1),
                        "Mainstem",
                        ZoneId.of("UTC"),
                        0,
                        1,
                        null,
                        null,
                        false,
                        null,
                        List.of(),
                        null,
                        25,
                        false,
                        new Habitat(4.1, 74_400.0)),
                new Release(
                        id(2),
                        null,
                        null,
                        Fish.of("coho", null, "anal"),
                        5,
                        Release.Source.TRAP,
                        0,
                        0,
                        false,
                        null,
                        null,
                        List.of(98.0, 101.5)));
        List<String> lines = lines("/version-1-hatchery.jsonl");

        assertThat(lines)
                .map(line -> Envelope.parse(line).flatMap(Envelope::readBody).orElseThrow())
                .isEqualTo(bodies);
        assertThat(lines)
                .zipSatisfy(bodies, (line, body) -> assertThat(line).endsWith("\"body\":" + Json.write(body) + "}"));
    }

    @Test
    void aTelemetryStudyReadsAndIsWrittenAsStored() throws IOException {
        List<Body> bodies = List.of(
                new TagStudy("Smolts", ZoneId.of("America/Vancouver"), "A note"),
                new SetUpRow(
                        id(1),
                        SetUpTable.TAGS,
                        Map.of(
                                "tag",
                                "A69-9001-7",
                                "group",
                                "Wild",
                                "release_time_utc",
                                "2026-05-02T17:00:00Z",
                                "Fork length",
                                "181.5",
                                "rearing",
                                "")));
        assertStoredAs(bodies, lines("/version-1-telemetry.jsonl"));
    }

    @Test
    void anAdultStudyReadsAndIsWrittenAsStored() throws IOException {
        assertStoredAs(
                List.of(
                        new AdultStudy("Adults", "steelhead", ZoneId.of("America/Vancouver"), "A note"),
                        new AdultRow(
                                id(1),
                                AdultTable.COUNTS,
                                Map.of(
                                        "date",
                                        "2026-04-02",
                                        "section",
                                        "4",
                                        "species",
                                        "steelhead",
                                        "untagged_seen",
                                        "3",
                                        "tagged_seen",
                                        "1",
                                        "visibility_m",
                                        "4.5"))),
                lines("/version-1-adults.jsonl"));
    }

    @Test
    void aVerdictReadsAndIsWrittenAsStored() throws IOException {
        assertStoredAs(
                List.of(new Verdict(id(4), "catch coho 900", "900 coho were caught", "Freshet")),
                lines("/version-1-review.jsonl"));
    }

    @Test
    void aChosenMethodAndATrialLeftOutReadAndAreWrittenAsStored() throws IOException {
        assertStoredAs(
                List.of(
                        new MethodChoice(id(2), 2010, "stratified", "As published"),
                        new Release(
                                id(2),
                                null,
                                null,
                                Fish.of("coho", null, "brown"),
                                500,
                                Release.Source.TRAP,
                                0,
                                0,
                                false,
                                null,
                                null,
                                null,
                                "The dye faded")),
                lines("/version-1-season-figure.jsonl"));
    }

    private static void assertStoredAs(List<Body> bodies, List<String> lines) {

        assertThat(lines)
                .map(line -> Envelope.parse(line).flatMap(Envelope::readBody).orElseThrow())
                .isEqualTo(bodies);
        assertThat(lines)
                .zipSatisfy(bodies, (line, body) -> assertThat(line).endsWith("\"body\":" + Json.write(body) + "}"));
    }

    @Test
    void importsReadAndAreWrittenAsStored() throws IOException {
        Detail detail = Detail.at("Bridge", 49.5, -123.25)
                .ofEvent("mark")
                .noted("A note")
                .repeated(1)
                .from(new Detail.Origin("trap", true, false, id(7)));
        Instant time = Instant.parse("2026-05-02T15:00:00Z");
        List<Logged> logged = List.of(
                new Logged(OBSERVATIONS.get(0), time, detail.ofDay(true)),
                new Logged(OBSERVATIONS.get(1), time, detail),
                new Logged(OBSERVATIONS.get(2), time.plusSeconds(9), Detail.NONE));
        List<Body> bodies = Stream.<Body>concat(
                        logged.stream().map(each -> new Block("00ff", Block.likeness(each), List.of(Block.row(each)))),
                        Stream.of(
                                new Import(
                                        "00ff",
                                        List.of(new Import.Source(
                                                "a.csv", "ab12", "trap-table", 9, 1, Map.of("Day", "date"))),
                                        Map.of("--zone", "UTC"),
                                        3,
                                        List.of("A warning"),
                                        3,
                                        List.of(id(2)),
                                        List.of(new Import.Span(id(4), 2))),
                                new Stall(id(3), 0, 60L, time)))
                .toList();
        List<String> lines = lines("/version-1-imports.jsonl");

        assertThat(lines)
                .map(line -> Envelope.parse(line).flatMap(Envelope::readBody).orElseThrow())
                .isEqualTo(bodies);
        assertThat(lines)
                .zipSatisfy(bodies, (line, body) -> assertThat(line).endsWith("\"body\":" + Json.write(body) + "}"));
        assertThat(bodies.subList(0, 3))
                .map(body -> Block.unpack(
                        ((Block) body).like(), ((Block) body).rows().get(0)))
                .isEqualTo(logged);
    }

    @Test
    void aRunTimingReadsAndIsWrittenAsStored() throws IOException {
        Body timing = new RunTiming(
                id(2),
                "coho",
                LifeStage.ADULT,
                true,
                new BetweenYears(
                        new RunCalendar(9, true),
                        List.of(2024, 2025, 2026),
                        new BetweenYears.Range(370.5, 6.5, 4),
                        new BetweenYears.Range(13, 2, 6),
                        new BetweenYears.Range(25, 6, 10),
                        new BetweenYears.Range(7.5, 0.8, 2),
                        true,
                        List.of(new BetweenYears.Gear("traps", new BetweenYears.Range(-3.5, 0.4, 20))),
                        true,
                        1.5,
                        0.25));
        String line = lines("/version-1-run-timing.jsonl").get(0);
        assertThat(Envelope.parse(line).flatMap(Envelope::readBody)).contains(timing);
        assertThat(line).endsWith("\"body\":" + Json.write(timing) + "}");
        assertThat(Envelope.parse(line.replace("\"scale\":6.5", "\"scale\":0")).flatMap(Envelope::readBody))
                .isEmpty();
    }

    private List<String> lines() throws IOException {
        return lines("/version-1.jsonl");
    }

    private List<String> lines(String name) throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream(name)) {
            return new String(fixture.readAllBytes(), UTF_8).lines().toList();
        }
    }

    private static RecordId id(long sequence) {
        return new RecordId(STREAM, sequence);
    }
}
