package riffle.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.fieldbook.web.LiveVisit;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Records;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.ClockFix;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

class ButtonCounterTest {
    private static final int UNDO = 22;

    private final List<Integer> beeps = new CopyOnWriteArrayList<>();

    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-05-01T08:00:00Z"));
    private Path folder;
    private Journal journal;

    @BeforeEach
    void open(@TempDir Path temporary) {
        folder = temporary;
        journal = Journal.open(folder, "trap", now::get);
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void pressesBeforeAnySetUpAreKeptUnderASiteToBeNamed() {
        press(3);
        assertThat(journal.read(Records::layout).sites())
                .extracting(site -> site.body().name())
                .containsExactly("Unnamed site");
        assertThat(fishPerVisit()).containsExactly(3L);
    }

    @Test
    void aVisitLeftOpenTakesNoneOfTomorrowsFishUnlessCountingRanPastMidnight() {
        setUp();
        press(2);
        now.set(Instant.parse("2026-05-02T20:00:00Z"));
        press(1);
        now.set(Instant.parse("2026-05-02T23:50:00Z"));
        press(1);
        now.set(Instant.parse("2026-05-03T00:10:00Z"));
        press(1);
        now.set(Instant.parse("2026-05-03T07:00:00Z"));
        press(4);
        assertThat(fishPerVisit()).containsExactly(2L, 3L, 4L);
    }

    @Test
    void lastNightsSheetOrAnotherSitesTakesNoLiveFish() {
        RecordId elsewhere = setUp();
        RecordId trap = setUp();
        press(1);
        RecordId lastNight = sheet(trap, "2026-04-30T22:00:00Z");
        journal.write(null, null, pen -> pen.add(Catch.tally(lastNight, Fish.of("coho", null, null))));
        sheet(elsewhere, "2026-04-20T08:00:00Z");
        press(1);
        assertThat(fishPerVisit()).containsExactly(1L, 2L);
    }

    @Test
    void undoingAStrayPressTakesBackTheVisitItBegan() {
        setUp();
        press(1);
        press(UNDO, 1);
        assertThat(fishPerVisit()).isEmpty();
    }

    @Test
    void afterARebootFishDoNotJoinAVisitThatOnlyTheStoppedClockCallsTodays() {
        setUp();
        press(1);
        journal.close();
        journal = Journal.atStation(folder, "trap", MachineClock.following(now::get));
        press(3);
        journal.learnTime(ClockFix.Source.PHONE, now.get().plus(Duration.ofDays(21)));
        assertThat(fishPerVisit()).containsExactly(1L, 3L);
        assertThat(journal.<List<VisitLog>>read(records ->
                        records.visits(LiveVisit.ownTrap(records, "trap").orElseThrow())))
                .extracting(visit -> visit.started()
                        .plusSeconds(60)
                        .truncatedTo(ChronoUnit.HOURS)
                        .toString())
                .containsExactly("2026-05-01T08:00:00Z", "2026-05-22T08:00:00Z");
    }

    @Test
    void theUndoButtonTakesBackOnlyButtonPressesAndBeepsTwice() {
        RecordId trap = setUp();
        press(2);
        journal.write(
                "phone",
                null,
                pen -> pen.add(Catch.tally(
                        LiveVisit.at(pen.records(), trap, pen.now())
                                .orElseThrow()
                                .id(),
                        Fish.of("coho", null, null))));
        press(UNDO, 5);
        assertThat(fishPerVisit()).containsExactly(1L);
        assertThat(beeps).containsExactly(1, 1, 2, 2);
    }

    @Test
    void pressesThatCannotBeStoredRaiseAnAlarmAndAreStoredLater() throws SQLException {
        setUp();
        try (ButtonCounter counter = counter();
                Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("journal.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(
                    "CREATE TRIGGER jam BEFORE INSERT ON record BEGIN SELECT RAISE(ABORT, 'jammed'); END");
            counter.pressed(17);
            counter.pressed(17);
            await().untilAsserted(() -> assertThat(counter.problem().orElse(""))
                    .contains("Button presses are not being saved (2 waiting)", "jammed"));
            assertThat(beeps).isEmpty();
            statement.executeUpdate("DROP TRIGGER jam");
            await().until(() -> counter.problem().isEmpty());
        }
        assertThat(fishPerVisit()).containsExactly(2L);
    }

    private RecordId setUp() {
        return journal.write(
                null,
                null,
                pen -> pen.add(new Trap(
                        pen.add(new Site(
                                pen.add(new Study("River", null)),
                                "Mainstem",
                                ZoneOffset.UTC,
                                0,
                                1,
                                null,
                                null,
                                false,
                                null,
                                List.of("coho"),
                                LifeStage.SMOLT,
                                25,
                                false)),
                        "Cone",
                        Trap.Gear.SCREW_TRAP)));
    }

    private RecordId sheet(RecordId trap, String start) {
        return journal.write(
                null,
                null,
                pen -> pen.add(new Visit(
                        trap,
                        Instant.parse(start),
                        null,
                        Visit.Status.WORKING,
                        null,
                        null,
                        null,
                        false,
                        Conditions.NOT_MEASURED,
                        null,
                        null)));
    }

    private ButtonCounter counter() {
        return new ButtonCounter(
                journal,
                new Settings("trap", "", null, false, Hardware.SAMPLE, Settings.Limits.USUAL, null),
                "button",
                beeps::add);
    }

    private void press(int times) {
        press(17, times);
    }

    private void press(int pin, int times) {
        try (ButtonCounter counter = counter()) {
            IntStream.range(0, times).forEach(press -> counter.pressed(pin));
        }
    }

    private List<Long> fishPerVisit() {
        return journal.read(
                records -> records.visits(LiveVisit.ownTrap(records, "trap").orElseThrow()).stream()
                        .map(visit -> visit.totals().stream()
                                .mapToLong(VisitLog.Total::count)
                                .sum())
                        .toList());
    }
}
