package riffle.protocol.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.Samples;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.ClockFix.Source;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Study;

/** A Pi that boots three weeks behind. */
class ClockTest {
    private static final Instant BOOTED = Instant.parse("2026-05-22T06:00:00Z");
    private static final Duration HOUR = Duration.ofHours(1);

    private static final class Pi implements MachineClock {
        String boot = "first";
        Duration up = Duration.ZERO;
        Duration error = Duration.ofDays(-21);

        @Override
        public String boot() {
            return boot;
        }

        @Override
        public long uptimeMs() {
            return up.toMillis();
        }

        @Override
        public Instant wall() {
            return truth().plus(error);
        }

        Instant truth() {
            return BOOTED.plus(up);
        }
    }

    @TempDir
    Path folder;

    private final Pi pi = new Pi();
    private Journal journal;

    @BeforeEach
    void open() {
        journal = Journal.atStation(folder.resolve("pi"), "trap", pi);
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void aFixPutsRightEarlierRecordsHereAndAtTheCompanionEvenAcrossARestart() {
        pi.up = HOUR;
        RecordId visit = Samples.visit(journal);
        journal.log(null, List.of(new Reading("water", Reading.Quantity.WATER_CELSIUS, 9)));
        assertThat(entry(journal, visit))
                .extracting(Entry::entered, Entry::clockChecked)
                .containsExactly(Instant.parse("2026-05-01T07:00:00Z"), false);

        close();
        open();
        pi.up = Duration.ofDays(2);
        journal.learnTime(Source.PHONE, pi.truth());
        try (Journal office = Samples.open(folder.resolve("office"))) {
            Samples.copy(journal, office);
            for (Journal each : List.of(journal, office)) {
                assertThat(entry(each, visit))
                        .extracting(Entry::entered, Entry::clockChecked)
                        .containsExactly(BOOTED.plus(HOUR), true);
                List<Instant> readings = new ArrayList<>();
                each.read(records -> {
                    records.observations().eachReading(reading -> readings.add(reading.time()));
                    return readings;
                });
                assertThat(readings).containsExactly(BOOTED.plus(HOUR));
            }
        }
        close();
        open();
        assertThat(journal.now()).isEqualTo(pi.truth());
        assertThat(journal.clockSource()).contains(Source.PHONE);
    }

    @Test
    void whatWaitedToBeStoredKeepsItsOwnTimeThroughAFix() {
        pi.up = HOUR.multipliedBy(9);
        RecordId late =
                journal.write(null, null, pen -> pen.ago(HOUR.multipliedBy(8)).add(new Study("River", null)));
        journal.learnTime(Source.GPS, pi.truth());
        assertThat(entry(journal, late).entered()).isEqualTo(BOOTED.plus(HOUR));
    }

    @Test
    void aFixSaysNothingOfAnEarlierBootOrALaterOne() {
        RecordId visit = Samples.visit(journal);
        reboot("second");
        journal.learnTime(Source.GPS, pi.truth());
        assertThat(entry(journal, visit).clockChecked()).isFalse();
        reboot("third");
        assertThat(journal.clockSource()).isEmpty();
    }

    @Test
    void aGpsOverrulesAWrongPhoneAndNoPhoneOverrulesAGps() {
        journal.learnTime(Source.PHONE, pi.truth().plus(Duration.ofDays(1)));
        pi.up = HOUR;
        RecordId visit = Samples.visit(journal);
        pi.up = HOUR.multipliedBy(2);
        journal.learnTime(Source.GPS, pi.truth());
        journal.learnTime(Source.PHONE, pi.truth().plus(HOUR));
        journal.learnTime(Source.COMPANION, pi.truth().plus(HOUR));

        assertThat(entry(journal, visit).entered()).isEqualTo(BOOTED.plus(HOUR));
        assertThat(journal.now()).isEqualTo(pi.truth());
    }

    @Test
    void aSourceThatAgreesOrGivesAnImpossibleDateMakesNoRecord() {
        journal.learnTime(Source.GPS, pi.truth().minus(Duration.ofDays(1024 * 7)));
        assertThat(Samples.contents(journal)).isEmpty();
        for (int second = 0; second < 100; second++) {
            pi.up = Duration.ofSeconds(second);
            journal.learnTime(Source.GPS, pi.truth().plusMillis(second % 2 * 800L));
        }
        assertThat(Samples.contents(journal)).hasSize(1);
    }

    @Test
    void trustSurvivesTheSystemClockBeingSetRightAndNotItsBeingSetWrong() {
        journal.learnTime(Source.PHONE, pi.truth());
        pi.error = Duration.ZERO;
        assertThat(journal.clockSource()).contains(Source.PHONE);
        pi.error = Duration.ofDays(9);
        assertThat(journal.clockSource()).isEmpty();
    }

    @Test
    void aDetectionCountsOnceHoweverItArrives() {
        LocalDateTime time = LocalDateTime.parse("2026-05-02T07:00:00");
        Detection live =
                new Detection("bridge", "999001", null, "A69-9001-7", time, ZoneOffset.UTC, false, null, null, null);
        Detection downloaded = new Detection(
                "file", "999001", null, "A69-9001-7", time, ZoneOffset.ofHours(-8), false, null, null, null);
        journal.log(null, List.of(live));
        journal.log(null, List.of(live));
        assertThat(Samples.contents(journal)).hasSize(1);
        try (Journal office = Samples.open(folder.resolve("office"))) {
            office.log(null, List.of(downloaded));
            Samples.copy(journal, office);
            List<Object> detections = new ArrayList<>();
            office.read(records -> {
                records.observations().eachDetection(detections::add);
                return detections;
            });
            assertThat(detections).hasSize(1);
            assertThat(Samples.contents(office)).hasSize(2);
        }
    }

    @Test
    void aDetectionFromAnUnsetClockIsDatedByTheStationsOnceThatIsChecked() {
        pi.up = HOUR;
        LocalDateTime sincePowerUp = LocalDateTime.parse("1970-01-01T00:36:25.897");
        journal.log(
                null,
                List.of(new Detection(
                        "bay",
                        "1000042",
                        null,
                        "R64K-7",
                        sincePowerUp,
                        ZoneOffset.UTC,
                        false,
                        null,
                        null,
                        Detection.CLOCK_UNSET)));
        assertThat(onlyDetection().body().doubt()).contains("the station's was not checked");

        pi.up = Duration.ofDays(2);
        journal.learnTime(Source.PHONE, pi.truth());
        assertThat(onlyDetection().body())
                .extracting(Detection::instant, Detection::doubt)
                .containsExactly(BOOTED.plus(HOUR), null);
        assertThat(onlyDetection().detail().note()).contains("1970-01-01T00:36:25.897Z");
    }

    private Observations.Made<Detection> onlyDetection() {
        List<Observations.Made<Detection>> all = new ArrayList<>();
        journal.read(records -> {
            records.observations().eachDetection(all::add);
            return all;
        });
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private void reboot(String boot) {
        close();
        pi.boot = boot;
        pi.up = pi.up.plus(HOUR);
        open();
    }

    private static Entry<Body> entry(Journal in, RecordId id) {
        return in.read(records -> records.find(id)).orElseThrow();
    }
}
