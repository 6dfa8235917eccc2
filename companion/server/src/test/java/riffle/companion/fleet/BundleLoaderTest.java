package riffle.companion.fleet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.journal.Backup;
import riffle.protocol.journal.Journal;
import riffle.protocol.sync.Bundle;
import riffle.protocol.sync.BundleKey;
import riffle.protocol.trap.Study;

class BundleLoaderTest {
    private static final String MAGIC = "Riffle bundle 1\n";

    @TempDir
    Path folder;

    private Journal office;
    private Enrolments enrolments;
    private BundleLoader loader;
    private HeldBundles held;

    @BeforeEach
    void open() {
        office = Journal.open(folder.resolve("office"), "companion", InstantSource.system());
        enrolments = new Enrolments(office.folder());
        loader = new BundleLoader(office, enrolments);
        held = new HeldBundles(office.folder());
        enroll("trap");
        enroll("stolen");
    }

    @AfterEach
    void close() {
        enrolments.close();
        office.close();
    }

    @Test
    void aSignedBundleLoadsAndOneCutShortGivesWhatItCan() throws IOException {
        byte[] bundle = pack("trap", "trap", "Signed");
        Bundle.Loaded loaded = load(Arrays.copyOf(bundle, bundle.length - 2));
        assertThat(loaded.summary()).contains("1 new record loaded", "cut short");
        assertThat(load(bundle).whole()).isTrue();
        assertThat(held.all()).isEmpty();
    }

    @Test
    void aRevokedCardIsHeldUnderAnyOtherNameAndIsGivenNothing() throws IOException {
        office.write(null, null, pen -> pen.addFor("River", new Study("Secret", null)));
        enrolments.revoke("stolen");
        for (String name : List.of("renamed", "trap", "TRAP")) {
            Bundle.Loaded loaded = load(pack("stolen", name, "Forged"));
            assertThat(loaded.summary()).contains("password of stolen, which is revoked", "do not count");
            ByteArrayOutputStream receipt = new ByteArrayOutputStream();
            loader.answer(loaded, receipt);
            try (Journal card = Journal.open(folder.resolve("stolen"), name, InstantSource.system())) {
                assertThat(Bundle.loadAnswer(card.replica(), name, new ByteArrayInputStream(receipt.toByteArray()))
                                .added())
                        .isZero();
            }
        }
        assertThat(studies()).containsExactly("Secret");
        assertThat(Waiting.in(office).inWords()).isEqualTo("3 bundles");
        assertThat(enrolments.all()).allMatch(station -> station.lastHeard() == null);
    }

    @Test
    void aNameChangedInTheFileOrAnEndedPasswordProvesNothing() throws IOException {
        enroll("pond");
        byte[] bundle = pack("pond", "pond", "Pond's");
        byte[] renamed =
                new String(bundle, ISO_8859_1).replace("\"pond\"", "\"trap\"").getBytes(ISO_8859_1);
        assertThat(load(renamed).setAside()).contains("not signed with that station's present password");
        enrolments.enroll("pond", null, URI.create("tcp://127.0.0.1:1"), true);
        assertThat(load(bundle).setAside()).contains("not signed with that station's present password");
        assertThat(studies()).isEmpty();
    }

    @Test
    void aTrueHeaderCannotCarryAnothersRecords() throws IOException {
        byte[] honest = pack("trap", "trap", "Honest");
        byte[] forged = pack("stolen", "trap", "Forged");
        int header = MAGIC.length() + Integer.BYTES + ByteBuffer.wrap(honest).getInt(MAGIC.length());
        System.arraycopy(honest, 0, forged, 0, header);
        assertThat(load(forged).whole()).isFalse();
        assertThat(studies()).isEmpty();
    }

    @Test
    void anUnsignedBundleIsKeptThroughRejectionAndABackupUntilItIsAccepted() throws IOException {
        byte[] bundle = pack("older", "trap", "Unsigned");
        assertThat(load(bundle).setAside()).contains("it is not signed");
        HeldBundles.Held note = held.all().get(0);
        assertThat(note.samples()).singleElement().asString().startsWith("Enter study Unsigned");

        loader.reject(note.id(), "AB", "Who brought this?");
        assertThat(load(bundle).setAside()).contains("An admin has rejected it");
        assertThat(Waiting.in(office).any()).isFalse();
        assertThat(studies()).isEmpty();

        Backup.write(office.folder(), folder.resolve("office.zip"));
        assertThat(Backup.restore(folder.resolve("office.zip"), folder.resolve("new"))
                        .files())
                .contains("bundles/" + note.id() + ".riffle", "bundles/" + note.id() + ".json");

        assertThat(loader.accept(note.id(), "AB", "").added()).isEqualTo(1);
        assertThat(studies()).containsExactly("Unsigned");
        assertThat(load(bundle).setAside()).as("loaded again for its receipt").isNull();
        assertThatThrownBy(() -> loader.reject(note.id(), "AB", "")).hasMessageContaining("accepted already");
        assertThatThrownBy(() -> loader.accept("../stations", "AB", "")).hasMessageContaining("No such bundle");
    }

    /** Enrolls a station, and gives the card of that name its key. */
    private void enroll(String name) {
        String settings = enrolments.enroll(name, "River", URI.create("tcp://127.0.0.1:1"), false);
        BundleKey.keep(folder.resolve(name), settings.replaceFirst("(?s).*password = \"(\\w+)\".*", "$1"));
    }

    private byte[] pack(String card, String name, String study) throws IOException {
        try (Journal journal = Journal.open(folder.resolve(card), name, InstantSource.system())) {
            journal.write(null, null, pen -> pen.add(new Study(study, null)));
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            Bundle.pack(journal.replica(), name, file);
            return file.toByteArray();
        }
    }

    private Bundle.Loaded load(byte[] bundle) throws IOException {
        return loader.load(new ByteArrayInputStream(bundle));
    }

    private List<String> studies() {
        return office.read(records -> records.layout().studies().stream()
                .map(study -> study.body().name())
                .toList());
    }
}
