package riffle.companion.backups;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.journal.Backup;
import riffle.protocol.journal.Journal;
import riffle.protocol.trap.Study;

class ScheduledBackupsTest {
    private static final Duration DAY = Duration.ofDays(1);

    @TempDir
    Path folder;

    private Instant now = Instant.parse("2026-05-02T15:00:00Z");
    private Path data;
    private Path disk;
    private ScheduledBackups backups;

    @BeforeEach
    void begin() throws IOException {
        data = folder.resolve("office");
        disk = Files.createDirectory(folder.resolve("disk"));
        addRecord();
        backups = started();
    }

    @Test
    void oneIsMadeEachPeriodAcrossRestartsAndOnlyItsOwnOldOnesAreRemoved() throws IOException {
        Files.writeString(disk.resolve("riffle-20200101-000000.zip"), "made by hand");
        Files.writeString(Files.createDirectory(disk.resolve(".unfinished")).resolve("backup.zip"), "cut off");
        for (int halfDay = 0; halfDay < 5; halfDay++) {
            assertThat(started().tend()).isTrue();
            addRecord();
            now = now.plus(DAY.dividedBy(2));
        }
        assertThat(disk.toFile().list())
                .containsExactlyInAnyOrder(
                        "riffle-20200101-000000.zip",
                        "riffle-20260503-150000-3-records.zip",
                        "riffle-20260504-150000-5-records.zip");
        assertThat(Backup.restore(disk.resolve("riffle-20260504-150000-5-records.zip"), folder.resolve("new"))
                        .added())
                .isEqualTo(5);
    }

    @Test
    void aDiskThatIsNotMountedRaisesAnAlarmUntilItIs() throws IOException {
        Files.delete(disk);
        backups.tend();
        assertThat(backups.alarm().orElseThrow()).contains("Backups are failing", disk + " is not a folder");
        assertThat(disk).doesNotExist();
        Files.createDirectory(disk);
        backups.tend();
        assertThat(backups.alarm()).isEmpty();
        assertThat(backups.state()).contains("holds 1 record.", disk.toString());
    }

    @Test
    void aDamagedJournalRaisesAnAlarmAndDisplacesNoGoodBackup() throws IOException {
        backups.tend();
        Path journal = data.resolve("journal.db");
        Files.writeString(journal, Files.readString(journal, ISO_8859_1).replace("River", "Rover"), ISO_8859_1);
        now = now.plus(DAY);
        backups.tend();
        assertThat(backups.alarm().orElseThrow()).contains("The journal is damaged");
        assertThat(disk.toFile().list()).containsExactly("riffle-20260502-150000-1-records.zip");
    }

    @Test
    void aBackupWithRecordsThatTheJournalHasLostIsNeverRemoved() throws IOException {
        addRecord();
        backups.tend();
        Files.delete(data.resolve("journal.db"));
        addRecord();
        for (int day = 0; day < 3; day++) {
            now = now.plus(DAY);
            backups.tend();
        }
        assertThat(disk.toFile().list()).hasSize(3).contains("riffle-20260502-150000-2-records.zip");
        assertThat(backups.alarm().orElseThrow()).contains("fewer records", "20260502");
    }

    @Test
    void aBackupDatedByAWrongClockDoesNotPutOffTheNext() {
        now = now.plus(DAY.multipliedBy(1000));
        backups.tend();
        now = now.minus(DAY.multipliedBy(1000));
        backups.tend();
        assertThat(backups.latest().orElseThrow().time()).isEqualTo(now);
    }

    private ScheduledBackups started() {
        return new ScheduledBackups(data, new BackupSchedule(disk, DAY, 2), () -> now);
    }

    private void addRecord() {
        try (Journal journal = Journal.open(data, "companion", () -> now)) {
            journal.write(null, null, pen -> pen.add(new Study("River", null)));
        }
    }
}
