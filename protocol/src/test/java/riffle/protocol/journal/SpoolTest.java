package riffle.protocol.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.Damage;
import riffle.protocol.Samples;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Reading;

/** It spools readings, since a reading stored twice would show, and a detection would not. */
class SpoolTest {
    @TempDir
    Path folder;

    private Journal journal;
    private Spool spool;

    @BeforeEach
    void open() {
        journal = Journal.atStation(folder, "trap", MachineClock.system());
        spool = journal.spool();
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void addingCostsOneBlockAndLeavesTheJournalAlone() throws IOException {
        long log = Files.size(folder.resolve("journal.db-wal"));
        add(1);
        add(2);
        assertThat(folder.resolve("journal.db-wal")).hasSize(log);
        assertThat(folder.resolve(SpoolFile.NAME)).hasSize(2 * SpoolFile.BLOCK);
        spool.commit();
        add(3);
        assertThat(folder.resolve(SpoolFile.NAME)).hasSize(2 * SpoolFile.BLOCK);
        assertThat(journal.read(SpoolTest::values)).containsExactly(1.0, 2.0);
    }

    @Test
    void whatAPowerCutLeavesIsCommittedOnceAtTheNextStart() {
        add(1);
        add(2);
        add(3);
        spool.commit();
        add(4);
        add(5);
        for (int start = 0; start < 2; start++) {
            close();
            open();
            assertThat(journal.read(SpoolTest::values)).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
        }
        add(6);
        spool.commit();
        assertThat(journal.read(SpoolTest::values)).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    }

    @Test
    void aTornWriteCostsOnlyItsOwnRecords() throws IOException {
        add(1);
        add(2);
        Damage.page(folder.resolve(SpoolFile.NAME), 1, new Random(1));
        assertThat(Journal.readFrom(folder, SpoolTest::values)).containsExactly(1.0);
    }

    @Test
    void anotherProgramMayCommitTheRecordsOfARunningStation() {
        add(1);
        assertThat(Journal.readFrom(folder, SpoolTest::values)).containsExactly(1.0);
        add(2);
        spool.commit();
        assertThat(journal.read(SpoolTest::values)).containsExactly(1.0, 2.0);
    }

    @Test
    void aJournalThatLacksTheEarlierRecordsStillTakesThem(@TempDir Path restored) throws IOException {
        add(1);
        spool.commit();
        add(2);
        Samples.open(restored).close();
        Files.copy(
                folder.resolve(SpoolFile.NAME), restored.resolve(SpoolFile.NAME), StandardCopyOption.REPLACE_EXISTING);
        for (int start = 0; start < 2; start++) {
            assertThat(Journal.readFrom(restored, SpoolTest::values)).containsExactly(2.0);
        }
        assertThat(Inspection.of(restored).faults()).isEmpty();
    }

    @Test
    void withNoFileToWriteToEachIsCommittedAtOnce() throws IOException {
        Files.createDirectory(folder.resolve(SpoolFile.NAME));
        add(1);
        add(2);
        assertThat(journal.read(SpoolTest::values)).containsExactly(1.0, 2.0);
    }

    @Test
    void aClockFixMovesARecordThatWasStillWaiting() {
        add(1);
        Instant truth = Instant.parse("2040-05-01T00:00:00Z");
        journal.learnTime(ClockFix.Source.GPS, truth);
        spool.commit();
        assertThat(journal.read(records -> records.observations().latestReading("trap", Reading.Quantity.WATER_CELSIUS))
                        .orElseThrow()
                        .time())
                .isBetween(truth.minusSeconds(600), truth);
    }

    private void add(double celsius) {
        spool.add(List.of(new Spool.Report(
                null, Duration.ofSeconds(1), new Reading("probe", Reading.Quantity.WATER_CELSIUS, celsius))));
    }

    private static List<Double> values(Records records) {
        List<Double> values = new ArrayList<>();
        records.observations().eachReading(made -> values.add(made.body().value()));
        return values;
    }
}
