package riffle.protocol.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.Damage;
import riffle.protocol.Samples;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;

/** Journals that a failing disk has zeroed or emptied. */
class RestoreTest {
    private Path spoilt;
    private Path file;
    private Path backup;
    private Path fresh;

    @BeforeEach
    void backUp(@TempDir Path folder) throws IOException {
        spoilt = folder.resolve("spoilt");
        file = spoilt.resolve("journal.db");
        backup = folder.resolve("backup.zip");
        fresh = folder.resolve("fresh");
        try (Journal journal = Samples.open(spoilt)) {
            Samples.visit(journal);
            journal.log(
                    null,
                    IntStream.range(0, 500)
                            .<Observation>mapToObj(i -> new Reading("water", Reading.Quantity.WATER_CELSIUS, i))
                            .toList());
        }
        Files.writeString(spoilt.resolve("station.toml"), "name = \"trap\"\n");
        Backup.write(spoilt, backup);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void oneThatIsZeroedIsSaidToBeRuinedAndTheBackupThenGivesEverything(int pagesSpared) throws IOException {
        zeroFrom(pagesSpared);
        Files.write(spoilt.resolve("station.toml"), new byte[14]);
        Backup.Restored restored = Backup.restore(spoilt, fresh);
        assertThat(restored.journalRuined()).isTrue();
        assertThat(restored.damaged()).contains("station.toml");

        assertThat(Backup.restore(backup, fresh).files()).containsExactly("station.toml");
        assertThat(Inspection.of(fresh)).isEqualTo(new Inspection(504, 2, 0, List.of()));
    }

    @Test
    void everyRecordThatAZeroedEndLostIsCounted() throws IOException {
        zeroFrom((int) Files.size(file) / Damage.PAGE / 2);
        Backup.Restored restored = Backup.restore(spoilt, fresh);
        assertThat(restored.lost()).isPositive().isEqualTo(504 - restored.added());
    }

    @Test
    void anEmptiedOneIsNeverTakenForANewOne() throws IOException {
        Files.write(file, new byte[0]);
        assertThat(Backup.restore(spoilt, fresh).journalRuined()).isTrue();
        assertThat(Inspection.of(spoilt).faults()).containsExactly("The file is empty.");
        assertThatThrownBy(() -> Samples.open(spoilt)).hasMessageContaining("is an empty file");
        assertThatThrownBy(() -> Backup.write(spoilt, fresh.resolve("empty.zip")))
                .hasMessageContaining("is an empty file");
        assertThat(file).isEmptyFile();

        assertThat(Backup.restore(backup, spoilt).added()).isEqualTo(504);
    }

    @Test
    void oneThatHasNeverHeldARecordIsNotRuined(@TempDir Path unused) throws IOException {
        Samples.open(unused).close();
        assertThat(Backup.restore(unused, fresh).damaged()).isEmpty();
    }

    @Test
    void aFolderGivesTheReadingsThatItHadYetToCommit() throws IOException {
        try (Journal journal = Samples.open(spoilt)) {
            journal.spool()
                    .add(List.of(new Spool.Report(
                            null, Duration.ZERO, new Reading("water", Reading.Quantity.WATER_CELSIUS, 9))));
        }
        assertThat(Backup.restore(spoilt, fresh).added()).isEqualTo(505);
        assertThat(Backup.restore(spoilt, fresh).added()).isZero();
    }

    private void zeroFrom(int page) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, page * Damage.PAGE, bytes.length, (byte) 0);
        Files.write(file, bytes);
    }
}
