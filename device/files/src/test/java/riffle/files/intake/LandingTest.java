package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Replica;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;

/** An import of observations lands whole, adds nothing twice, and can be taken back. */
class LandingTest extends InOffice {
    @Test
    void theSameFileAgainWritesNoRecord() {
        office.load(pings(0, 50));
        long records = office.records();
        Loading again = office.load(pings(0, 50).replace("\n", "\r\n"));

        assertThat(again.effects().get(0).summary()).isEqualTo("Nothing new. Already held: 50.");
        assertThat(office.records()).isEqualTo(records);
    }

    @Test
    void withdrawingOneOfTwoOverlappingDownloadsLeavesTheOtherWhole() {
        Loading first = office.load(pings(0, 2000));
        Loading second = office.load(pings(1500, 3000));

        assertThat(second.effects().get(0).total()).isEqualTo(1000);
        assertThat(office.heard()).hasSize(3000).doesNotHaveDuplicates();
        office.withdraw(first);
        assertThat(office.heard()).hasSize(1500);
        assertThat(office.load(pings(0, 2000)).effects().get(0).total()).isEqualTo(1500);
        assertThatThrownBy(() -> office.withdraw(first)).hasMessageContaining("already been withdrawn");
    }

    @Test
    void aPreviewCountsAsTheImportDoesAndStoresNothing() {
        office.load(pings(0, 10));
        long records = office.records();
        List<Path> file = List.of(office.file(pings(5, 20) + pings(19, 20, Duration.ZERO)));
        String previewed =
                office.intake(file).preview(office.journal).effects().get(0).summary();

        assertThat(office.records()).isEqualTo(records);
        assertThat(previewed)
                .isEqualTo(office.load(file).effects().get(0).summary())
                .isEqualTo("New: observations 10. Already held: 5. Repeated in the file, and counted once: 1.");
    }

    @Test
    void aDownloadFillsTheGapsInWhatWasHeardLiveAndItsWithdrawalLeavesThat() {
        office.journal.log(
                null,
                List.of(new Detection(
                        "bridge",
                        "123456",
                        null,
                        "A69-1601-77",
                        LocalDateTime.parse("2024-05-01T00:00:00"),
                        ZoneOffset.UTC,
                        false,
                        null,
                        null,
                        null)));
        Loading download = office.load(pings(0, 3));

        assertThat(download.effects().get(0).held()).isEqualTo(1);
        assertThat(office.detections())
                .extracting(made -> made.body().receiver())
                .containsExactly("bridge", "VR2W-123456", "VR2W-123456");
        office.withdraw(download);
        assertThat(office.heard()).hasSize(1);
    }

    @Test
    void anImportThatStopsPartWayCountsForNothing() {
        List<Path> files = List.of(office.file(pings(0, 10)), office.file(pings(10, 30_000)));
        Progress failing = (stage, file) -> share -> {
            if (file.equals("file2.csv") && share > 0.6) {
                throw new IllegalStateException("The power went");
            }
        };

        assertThatThrownBy(() -> office.intake(files).load(office.journal, null, failing))
                .hasMessage("The power went");
        assertThat(office.records()).isGreaterThan(10);
        assertThat(office.heard()).isEmpty();
        assertThat(office.load(files).effects())
                .extracting(Loading.Effect::total)
                .containsExactly(10L, 29_990L);
        assertThat(office.heard()).hasSize(30_000);
    }

    @Test
    void acrossSyncNoneOfItCountsUntilAllOfItHasCome() {
        office.load(pings(0, 2000));
        try (Office other = new Office(folder.resolve("other"))) {
            Replica from = office.journal.replica();
            List<Replica.Holding> importFirst = from.holdings().stream()
                    .sorted(Comparator.comparing(holding -> !holding.stream().shared()))
                    .toList();
            for (Replica.Holding holding : importFirst) {
                for (long held = 0; held < holding.held(); held++) {
                    assertThat(other.heard()).isEmpty();
                    other.journal.replica().accept(List.of(from.after(holding.stream(), held, 1)), "station", "");
                }
            }
            assertThat(other.heard()).hasSize(2000).isEqualTo(office.heard());
        }
    }

    @Test
    void anImportSaysWhereItCameFrom() {
        office.load(pings(0, 3) + "damaged,1,2\n", "deployed=2024-01-01/2024-12-31");
        Import stored =
                office.journal.read(records -> records.imports().all()).get(0).body();

        assertThat(stored.files())
                .containsExactly(new Import.Source(
                        "file1.csv", Text.digest(pings(0, 3) + "damaged,1,2\n"), "vue-detections", 3, 1, Map.of()));
        assertThat(stored.options()).isEqualTo(Map.of("--deployed", "2024-01-01/2024-12-31"));
    }
}
