package riffle.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.pi.driver.Driver;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Records;
import riffle.protocol.station.Reading;

class LogbookTest {
    @TempDir
    Path folder;

    @Test
    void aSteadyStreamIsAllowedABurstAndThenOneCommitInEachPeriod() {
        Allowance commits = new Allowance(3, Duration.ofMinutes(1));
        assertThat(LongStream.range(0, 200).filter(second -> {
                    boolean allowed = commits.available(1000 * second);
                    if (allowed) {
                        commits.take(1000 * second);
                    }
                    return allowed;
                }))
                .containsExactly(0L, 1L, 2L, 60L, 120L, 180L);
    }

    @Test
    void onceCommitsAreUsedUpAReadingIsOnDiskBeforeItIsCommitted() {
        try (Journal journal = Journal.atStation(folder, "trap", MachineClock.system());
                Logbook logbook = new Logbook(journal, false, new Allowance(1, Duration.ofHours(1)))) {
            logbook.read(List.of(new Reading("first", Reading.Quantity.WATER_CELSIUS, 8)));
            await().until(() -> journal.read(LogbookTest::held) == 1);
            logbook.read(List.of(new Reading("second", Reading.Quantity.WATER_CELSIUS, 9)));
            await().until(() -> journal.spool().size() == 1);
            assertThat(journal.read(LogbookTest::held)).isEqualTo(1);
            assertThat(Journal.readFrom(folder, LogbookTest::held)).isEqualTo(2);
        }
    }

    @Test
    void closingCommitsWhatIsWaiting() {
        Allowance spent = new Allowance(1, Duration.ofHours(1));
        spent.take(Driver.nowMs());
        try (Journal journal = Journal.atStation(folder, "trap", MachineClock.system())) {
            try (Logbook logbook = new Logbook(journal, false, spent)) {
                logbook.read(List.of(new Reading("probe", Reading.Quantity.WATER_CELSIUS, 8)));
            }
            assertThat(journal.read(LogbookTest::held)).isEqualTo(1);
        }
    }

    private static long held(Records records) {
        return records.observations().position();
    }
}
