package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.companion.office.Companion;
import riffle.station.Station;
import riffle.testing.Visitor;

/** Files that earlier releases wrote. */
class ReleasedDataTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @TempDir
    Path folder;

    private Path river;
    private Path office;

    @BeforeEach
    void name() {
        river = folder.resolve("trap");
        office = folder.resolve("office");
    }

    @Test
    void foldersAndABundleOfFormatOneOpenWhole() throws IOException {
        copyFormatOne();
        assertHoldsFormatOne(river);
        assertThat(riffle("bundle", "load", folder.resolve("trap.riffle"), "--data", office)
                        .succeeded())
                .startsWith("2 new records loaded.\n");
        assertHoldsFormatOne(office);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anUnsignedBundleGoesThroughReviewOnceAnyPasswordHasBeenEnded(boolean revoke) throws IOException {
        copyFormatOne();
        riffle("enroll", "stolen", "--data", office).succeeded();
        (revoke
                        ? riffle("revoke", "stolen", "--data", office)
                        : riffle("enroll", "stolen", "--replace", "--data", office))
                .succeeded();
        Path bundle = folder.resolve("trap.riffle");
        assertThat(riffle("bundle", "load", bundle, "--data", office).succeeded())
                .contains("it is not signed", "--accept");
        assertThat(export("catch", office)).hasSize(2);
        assertThat(folder.resolve("trap-receipt.riffle")).doesNotExist();
        assertThat(riffle("bundle", "load", bundle, "--accept", "--data", office)
                        .succeeded())
                .startsWith("2 new records loaded.\n");
        assertHoldsFormatOne(office);
    }

    @Test
    void aStationEnrolledInFormatOneStillSyncsWithNoCertificate() throws Exception {
        copyFormatOne();
        try (Companion companion = Companion.withEmbeddedBroker(office, ANY, new InetSocketAddress(0))) {
            sync(companion, 3);
            assertThat(new Crew(companion.port()).read("/stations")).contains("without TLS");
        }
    }

    @Test
    void aDamagedJournalOfFormatOneIsSalvaged() throws IOException {
        copyFormatOne();
        try (RandomAccessFile file =
                new RandomAccessFile(river.resolve("journal.db").toFile(), "rw")) {
            file.write(new byte[4096]);
        }
        riffle("restore", river, "--data", folder.resolve("salvaged")).succeeded();
        assertHoldsFormatOne(folder.resolve("salvaged"));
    }

    @Test
    void backupsOfFormatTwoKeepTheirLoginsTrustAndSeals() throws Exception {
        riffle("restore", RELEASED.resolve("format-2/trap.zip"), "--data", river)
                .succeeded();
        riffle("restore", RELEASED.resolve("format-2/office.zip"), "--data", office)
                .succeeded();
        assertThat(export("catch", office)).hasSize(4);
        // Only its seals can get the companion's own correction back in.
        Files.delete(office.resolve("journal.db"));
        Files.deleteIfExists(office.resolve("journal.db-wal"));
        try (Companion companion = Companion.withEmbeddedBroker(office, ANY, ANY)) {
            sync(companion, 4);
            await().untilAsserted(() -> assertThat(export("catch", office)).isEqualTo(export("catch", river)));
            assertThat(new Visitor(companion.port())
                            .loggedIn("name", "AB", "password", "coho before dawn")
                            .get("/")
                            .body())
                    .contains("Rivière &lt;upper&gt;");
        }
    }

    @Test
    void aBackupOfFormatThreeKeepsItsDecisionsAndWhatIsHeldAndItsSignedBundleLoads() throws Exception {
        riffle("restore", RELEASED.resolve("format-3/office.zip"), "--data", office)
                .succeeded();
        Path bundle = Files.copy(RELEASED.resolve("format-3/lower.riffle"), folder.resolve("lower.riffle"));
        assertThat(riffle("bundle", "load", bundle, "--data", office).succeeded())
                .contains("loaded.");
        assertThat(riffle("verify", "--data", office).succeeded()).contains("sound");
        assertThat(export("catch", office)).extracting(row -> row.get("count")).containsExactly("70", "5", "3");
        try (Companion companion = Companion.withEmbeddedBroker(office, ANY, ANY)) {
            Crew crew = new Crew(companion.port());
            String page = crew.read("/review/held");
            assertThat(page)
                    .contains("Enter 11 coho", "Enter 900 coho", "password of upper, which is revoked")
                    .doesNotContain("Correct to 7 coho");
            String id = page.replaceFirst("(?s).*data-bundle=\"(\\w+)\".*", "$1");
            assertThat(new Visitor(companion.port())
                            .post("/review/held/bundles/" + id, "decision", "accept", "by", "AB")
                            .body())
                    .contains("Download receipt", "Review 2 records");
        }
    }

    private void sync(Companion companion, int counts) throws IOException {
        Path settings = river.resolve("station.toml");
        Files.writeString(
                settings,
                Files.readString(settings)
                        .replace("28883", "" + companion.broker().getPort()));
        Station station = Station.start(river, null, List.of(), ANY, false);
        try (station) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> export("catch", office).equals(export("catch", river)));
            assertThat(export("catch", office)).hasSize(counts);
        }
    }

    private void copyFormatOne() throws IOException {
        Path from = RELEASED.resolve("format-1");
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(from.relativize(file)));
            }
        }
    }

    /** Later releases may add columns. */
    private static void assertHoldsFormatOne(Path data) throws IOException {
        for (String table : List.of("records", "catch")) {
            List<Map<String, String>> then = CsvReader.builder()
                    .ofNamedCsvRecord(Files.readString(RELEASED.resolve("format-1/" + table + ".csv")))
                    .stream()
                    .map(NamedCsvRecord::getFieldsAsMap)
                    .toList();
            assertThat(export(table, data))
                    .zipSatisfy(then, (now, before) -> assertThat(now).containsAllEntriesOf(before));
        }
        assertThat(riffle("estimate", "stratified", "--data", data).succeeded()).contains("1,723 (SE 367");
        assertThat(riffle("verify", "--data", data).succeeded()).contains("sound");
    }
}
