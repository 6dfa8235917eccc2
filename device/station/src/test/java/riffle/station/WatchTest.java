package riffle.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.estimates.season.FishingPeriod;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.mqtt.Login;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.Alarm.Cause;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** The cone and the alarms, on a clock that the test advances. */
class WatchTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-05-01T00:00:00Z");
    private static final Settings SETTINGS = new Settings(
            "trap",
            "",
            new Login(URI.create("tcp://127.0.0.1:1"), "trap", "secret"),
            false,
            Hardware.SAMPLE,
            Settings.Limits.USUAL,
            null);

    private final List<Reading> readings = new ArrayList<>();
    private long nowMs;
    private Journal journal;
    private RecordId trap;
    private Cone cone;

    @BeforeEach
    void open(@TempDir Path folder) {
        journal = Journal.open(folder, "trap", () -> MIDNIGHT.plusMillis(nowMs));
        trap = add(new Trap(
                add(new Site(
                        add(new Study("River", null)),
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
                Trap.Gear.SCREW_TRAP));
        cone = new Cone(journal, SETTINGS, "turn counter", readings::addAll, 0);
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void stalledTimeComesOffTheHoursFishedEvenAcrossARestart() {
        visit(true);
        pass(10, true);
        pass(2, false);
        assertThat(cone.stalled()).isTrue();
        cone = new Cone(journal, SETTINGS, "turn counter", readings::addAll, nowMs);
        pass(4, false);
        pass(8, true);
        assertThat(cone.stalled()).isFalse();
        visit(true);

        assertThat(lastPeriod().hoursFished().orElseThrow()).isCloseTo(18, within(0.05));
        assertThat(readings.get(1)).isEqualTo(new Reading("cone", Reading.Quantity.CONE_RPM, 1.0));
    }

    @Test
    void aStallStillGoingAtTheNextVisitEndsThere() {
        visit(true);
        pass(20, true);
        pass(4, false);
        visit(false);
        pass(1, false);
        assertThat(lastPeriod().hoursStalled()).isCloseTo(4, within(0.05));
        assertThat(cone.stalled()).isFalse();
    }

    @Test
    void aStallThatWasUndoneStaysUndoneUntilTheConeTurnsAgain() {
        visit(true);
        pass(1, false);
        RecordId stall = journal.read(records -> records.stalls(trap)).get(0).id();
        journal.write(null, null, pen -> {
            pen.withdraw(stall, "The switch is dead");
            return stall;
        });
        cone = new Cone(journal, SETTINGS, "turn counter", readings::addAll, nowMs);
        pass(3, false);
        assertThat(cone.stalled()).isFalse();
        pass(1, true);
        pass(2, false);
        visit(true);
        assertThat(lastPeriod().hoursStalled()).isCloseTo(2, within(0.05));
    }

    @Test
    void aRaisedConeOrAFailedSwitchIsNoStall() {
        visit(false);
        pass(5, false);
        visit(true);
        for (int minute = 0; minute < 60; minute++) {
            nowMs += 60_000;
            cone.check(nowMs, false);
        }
        assertThat(journal.<List<Entry<Stall>>>read(records -> records.stalls(trap)))
                .isEmpty();
    }

    @Test
    void everyAlarmIsRaisedRecordedOnceAndWithdrawnWhenItClears() {
        Alarms alarms = new Alarms(journal, SETTINGS, 0);
        Vitals bad = new Vitals(
                List.of("Full."),
                null,
                18.2,
                true,
                11.7,
                90_000_000,
                Map.of("bridge", ""),
                Map.of("display", "gone"),
                false,
                Duration.ofHours(25),
                false);
        alarms.update(bad, 0);
        assertThat(alarms.current()).extracting(Alarm::cause).containsExactly(Cause.values());
        assertThat(stored()).as("not until they have lasted").isEmpty();
        alarms.update(bad, 200_000);
        alarms.update(bad, 300_000);
        assertThat(stored()).containsExactlyInAnyOrder(Cause.values());

        alarms.update(healthy(18.2, 10.2), 900_000);
        assertThat(journal.read(Records::alarms))
                .extracting(alarm -> alarm.body().text())
                .anyMatch(text -> text.contains("10.2 V"));
        alarms.update(healthy(17.8, 11.9), 910_000);
        assertThat(stored())
                .as("just inside their limits")
                .containsExactlyInAnyOrder(Cause.WATER_WARM, Cause.BATTERY_LOW);
        alarms.update(healthy(17.0, 12.5), 920_000);
        alarms.update(healthy(17.8, 11.9), 930_000);
        assertThat(stored()).isEmpty();
        assertThat(alarms.current()).isEmpty();
    }

    @Test
    void theDisplayShowsTodaysCountAndTheRun() {
        DisplayText display = new DisplayText(journal, "trap");
        RecordId visit = add(Visit.undescribed(trap));
        add(Catch.of(visit, Fish.of("coho", null, null), 100).build());
        assertThat(display.lines(() -> nowMs)).containsExactly("Today 100", "coho", "Season 100", "No run estimate");
        RecordId site = journal.read(Records::layout).sites().get(0).id();
        add(new Release(
                site, null, null, Fish.of("coho", null, "anal"), 99, Release.Source.UPSTREAM, 0, 0, false, null));
        add(Catch.of(visit, Fish.of("coho", null, "anal"), 9).build());
        assertThat(display.lines(() -> nowMs).get(2))
                .as("100 / (9 / 99) + 99 is 1,199, and the median from so few recaptures is a little higher")
                .matches("Unsure 1,[23]00");
        add(new MethodChoice(site, null, "stratified", "As last year"));
        assertThat(display.lines(() -> nowMs)).containsExactly("Today 109", "coho", "Unsure 1,099", "511-1,687");
        nowMs += Duration.ofDays(1).toMillis();
        assertThat(display.lines(() -> nowMs).get(0)).isEqualTo("Today -");
    }

    private static Vitals healthy(double celsius, double volts) {
        return new Vitals(
                List.of(), null, celsius, false, volts, 9_000_000_000L, Map.of(), Map.of(), true, Duration.ZERO, false);
    }

    private List<Cause> stored() {
        return journal.read(Records::alarms).stream()
                .map(alarm -> alarm.body().cause())
                .toList();
    }

    private void visit(boolean leftFishing) {
        add(new VisitEnd(add(Visit.undescribed(trap)), null, leftFishing, true, null, null));
    }

    /** A cone that turns does so once a minute. */
    private void pass(int hours, boolean turning) {
        for (int minute = 0; minute < 60 * hours; minute++) {
            nowMs += 60_000;
            if (turning) {
                cone.turned();
            }
            cone.check(nowMs, true);
        }
    }

    private FishingPeriod lastPeriod() {
        return journal.read(records -> FishingPeriod.at(records, trap)).get(1);
    }

    private RecordId add(Body body) {
        return journal.write(null, null, pen -> pen.add(body));
    }
}
