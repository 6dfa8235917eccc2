package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.access.Certificates;
import riffle.companion.backups.BackupSchedule;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.protocol.trap.Study;
import riffle.testing.CommandOutcome;

class BackupTest {
    @Test
    void damagedModelRunsDoNotStopTheRecordsBeingBackedUp(@TempDir Path place) throws IOException {
        Path data = place.resolve("office");
        try (Journal journal = Journal.open(data, "companion", InstantSource.system())) {
            journal.write(null, null, pen -> pen.add(new Study("River", null)));
        }
        Files.writeString(data.resolve("runs.db"), "not a database".repeat(1000));

        riffle("backup", place.resolve("office.zip"), "--data", data).succeeded();

        assertThat(riffle("restore", place.resolve("office.zip"), "--data", place.resolve("new"))
                        .succeeded())
                .contains("1 record restored");
    }

    @TempDir
    Path folder;

    private Path data;
    private Path backup;
    private Journal journal;

    @BeforeEach
    void backUpWhileOpen() {
        data = folder.resolve("office? #1");
        backup = folder.resolve("usb/é.zip");
        riffle("enroll", "trap", "--data", data).succeeded();
        journal = Journal.open(data, "companion", InstantSource.system());
        add(0, 100);
        assertThat(riffle("backup", backup, "--data", data).succeeded()).contains("100 records");
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void aNewFolderGetsTheRecordsTheEnrolmentsAndTheCertificate() {
        Path fresh = folder.resolve("fresh");
        assertThat(riffle("restore", backup, "--data", fresh).succeeded())
                .contains("100 records", "stations.db", "tls/companion.pem");
        assertThat(export("records", fresh)).isEqualTo(export("records", data));
        assertThat(new Certificates(fresh).trust()).isEqualTo(new Certificates(data).trust());
        riffle("enroll", "trap", "--data", fresh).assertRefused("already enrolled");
        assertThat(fresh.toFile().list()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void aCompanionThatHasAlreadyStartedIsToldThatItKeepsItsOwnEnrolmentsAndCertificate() {
        Path started = folder.resolve("started");
        riffle("enroll", "fence", "--data", started).succeeded();
        assertThat(riffle("restore", backup, "--data", started).succeeded())
                .contains("100 records", "keeps its own stations.db, tls/companion.pem", "empty folder");
    }

    @Test
    void restoringOverNewerDataLosesNothingAndABackupReplacesNothing() {
        add(100, 110);
        riffle("enroll", "fence", "--data", data).succeeded();
        assertThat(riffle("restore", backup, "--data", data).succeeded()).startsWith("0 records");
        assertThat(export("records", data)).hasSize(110);
        riffle("enroll", "fence", "--data", data).assertRefused("already enrolled");
        riffle("backup", data.resolve("journal.db"), "--data", data).assertRefused("replaces nothing");
    }

    @Test
    void aDamagedFolderAndAnOldBackupTogetherGiveEverything() throws IOException {
        add(100, 200);
        List<Map<String, String>> before = export("records", data);
        journal.close();
        Path file = data.resolve("journal.db");
        Files.writeString(
                file,
                Files.readString(file, StandardCharsets.ISO_8859_1).replace("Study 42\"", "Study 24\""),
                StandardCharsets.ISO_8859_1);
        CommandOutcome verified = riffle("verify", "--data", data);
        assertThat(verified.status()).isEqualTo(1);
        assertThat(verified.err()).contains("has changed since it was written");

        Path fresh = folder.resolve("fresh");
        assertThat(riffle("restore", data, "--data", fresh).succeeded())
                .contains("199 records", "1 record is still missing");
        assertThat(riffle("restore", backup, "--data", fresh).succeeded())
                .startsWith("1 record ")
                .doesNotContain("missing");
        assertThat(export("records", fresh)).isEqualTo(before);
        assertThat(riffle("verify", "--data", fresh).succeeded()).contains("200 records", "had been right");
    }

    @Test
    void aZeroedFolderFailsToRestoreAndKeepsNothingOfTheBackupOut() throws IOException {
        journal.close();
        for (String name : List.of("journal.db", "stations.db")) {
            Files.write(data.resolve(name), new byte[(int) Files.size(data.resolve(name))]);
        }
        Path fresh = folder.resolve("fresh");
        CommandOutcome zeroed = riffle("restore", data, "--data", fresh);
        assertThat(zeroed.status()).isEqualTo(1);
        assertThat(zeroed.err()).contains("No record could be read", "stations.db, journal.db");
        assertThat(riffle("restore", backup, "--data", fresh).succeeded()).contains("100 records", "stations.db");
    }

    @Test
    void anOldBackupNamesWhomItLetsInAndANewerFolderRevokesThemAgain() {
        riffle("enroll", "fence", "--data", data).succeeded();
        riffle("token", "add", "weekly", "--data", data).succeeded();
        Path old = folder.resolve("old.zip");
        riffle("backup", old, "--data", data).succeeded();
        riffle("revoke", "trap", "--data", data).succeeded();
        riffle("enroll", "fence", "--replace", "--data", data).succeeded();

        Path fresh = folder.resolve("fresh");
        assertThat(riffle("restore", old, "--data", fresh).err())
                .contains("may now sync", "fence, trap", "riffle revoke", "logins and tokens", "weekly");
        assertThat(riffle("restore", data, "--data", fresh).err())
                .contains(
                        "trap is revoked in the restored copy, and so is now revoked here",
                        "fence has another password");
        riffle("backup", folder.resolve("new.zip"), "--data", fresh).succeeded();
        assertThat(riffle("restore", folder.resolve("new.zip"), "--data", folder.resolve("last"))
                        .err())
                .contains("copy: fence.");
    }

    @Test
    void aCompanionWhoseBackupsFailRaisesAnAlarm() throws Exception {
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        BackupSchedule schedule = new BackupSchedule(folder.resolve("unmounted"), Duration.ofDays(1), 1);
        try (Companion companion =
                Companion.withEmbeddedBroker(new Companion.Setup(data, any, false, null, false, schedule), any)) {
            Crew crew = new Crew(companion.port());
            await().atMost(Duration.ofMinutes(1)).until(() -> crew.read("/").contains("Backups are failing"));
            assertThat(crew.read("/metrics")).contains("riffle_backup_timestamp_seconds 0");
        }
        riffle("serve", "--data", data, "--backups-kept", 0).assertRefused("at least one must be kept");
    }

    @Test
    void verifyMendsAWrongQueryTable() throws SQLException {
        try (Connection meddler = DriverManager.getConnection(
                        "jdbc:sqlite:" + data.resolve("journal.db").toUri());
                Statement statement = meddler.createStatement()) {
            statement.executeUpdate("DELETE FROM entry WHERE arrival = 7");
        }
        assertThat(riffle("verify", "--data", data).succeeded()).contains("had been wrong");
        int studies = journal.read(records -> records.layout().studies().size());
        assertThat(studies).isEqualTo(100);
    }

    @Test
    void aFileThatIsNoWholeBackupChangesNothing() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        byte[] changed = whole.clone();
        // Many bytes, since one flipped bit of a compressed run of zeros can unpack to the same file.
        for (int at = 200; at < 264; at++) {
            changed[at] ^= 1;
        }
        // This one unpacks without error, so only its checksum tells. The zip's last bytes say where its directory is.
        byte[] mismatched = whole.clone();
        mismatched[ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN).getInt(whole.length - 6) + 16] ^= 1;
        ByteArrayOutputStream climbing = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(climbing)) {
            zip.putNextEntry(new ZipEntry("../../escaped.toml"));
        }
        Path fresh = folder.resolve("fresh");
        for (byte[] bytes : List.of(
                Arrays.copyOf(whole, whole.length / 2), changed, mismatched, new byte[0], climbing.toByteArray())) {
            riffle("restore", Files.write(folder.resolve("bad.zip"), bytes), "--data", fresh)
                    .assertRefused("bad.zip", "Nothing was changed");
            assertThat(fresh).isEmptyDirectory();
        }
        assertThat(folder.resolve("escaped.toml")).doesNotExist();
    }

    private void add(int from, int to) {
        journal.write(
                null,
                null,
                pen -> IntStream.range(from, to)
                        .mapToObj(i -> pen.add(new Study("Study " + i, null)))
                        .reduce((first, last) -> last)
                        .orElseThrow());
    }
}
