package riffle.companion.fleet;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.companion.access.Certificates;
import riffle.companion.access.Secrets;
import riffle.protocol.journal.Authorship;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.mqtt.Login;
import riffle.protocol.mqtt.Topic;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sync.Bundle;
import riffle.protocol.sync.BundleKey;
import riffle.protocol.sync.Peer;

/**
 * The stations allowed to sync, in a file of their own so that credentials never travel with records. Only a digest of
 * each password is kept. The passwords are long and random, so a slow hash would add nothing.
 */
public class Enrolments implements AutoCloseable {
    /** Where a station may connect from without TLS, which follows from the address in its station.toml. */
    public enum Plain {
        NOWHERE,
        LOOPBACK,
        ANYWHERE
    }

    record Enrolment(String name, String study, @Nullable Instant lastHeard, boolean revoked, Plain plain) {}

    private static final List<String> MIGRATIONS = List.of("""
            CREATE TABLE station (
                name            TEXT PRIMARY KEY COLLATE NOCASE,
                study           TEXT NOT NULL,
                password_sha256 TEXT NOT NULL,
                last_heard      TEXT
            );
            CREATE TABLE broker (one INTEGER PRIMARY KEY CHECK (one = 1), address TEXT NOT NULL);
            """, """
            ALTER TABLE station ADD COLUMN revoked INTEGER NOT NULL DEFAULT 0;
            -- A station enrolled in format 1 has no certificate, and may be out of reach all season.
            ALTER TABLE station ADD COLUMN plain TEXT NOT NULL DEFAULT 'ANYWHERE';
            ALTER TABLE broker ADD COLUMN outside INTEGER NOT NULL DEFAULT 0;
            CREATE TABLE seal (secret TEXT NOT NULL);
            INSERT INTO seal VALUES (hex(randomblob(32)));
            """, """
            -- A station enrolled before format 3 may be unable to sign its bundles, and out of reach all season.
            ALTER TABLE station ADD COLUMN unsigned INTEGER NOT NULL DEFAULT 0;
            UPDATE station SET unsigned = 1;
            """);
    private static final String FILE = "stations.db";
    private static final int PLAIN_PORT = 1883;

    private final Database database;
    private final Certificates certificates;

    public Enrolments(Path folder) {
        database = Database.openPrivate(folder.resolve(FILE), MIGRATIONS);
        certificates = new Certificates(folder);
    }

    /** Whether a folder is a companion's. */
    public static boolean in(Path folder) {
        return Files.exists(folder.resolve(FILE));
    }

    public static String receiptName(Bundle.Loaded loaded) {
        return loaded.station() + "-receipt" + Bundle.EXTENSION;
    }

    /** See {@link BundleLoader#load}. */
    public Bundle.Loaded load(Journal journal, InputStream bundle) throws IOException {
        return load(journal, bundle, false);
    }

    /** See {@link BundleLoader#recover}. */
    public Bundle.Loaded load(Journal journal, InputStream bundle, boolean recover) throws IOException {
        BundleLoader loader = new BundleLoader(journal, this);
        return recover ? loader.recover(bundle) : loader.load(bundle);
    }

    /** See {@link BundleLoader#answer}. */
    public void answer(Journal journal, Bundle.Loaded loaded, OutputStream receipt) throws IOException {
        new BundleLoader(journal, this).answer(loaded, receipt);
    }

    /**
     * The address to write in a station.toml. One given without {@code tcp://} or {@code ssl://} gets TLS unless it is on this
     * machine, or the broker is an outside one that the companion itself reaches without.
     *
     * @param address null for the one that the companion last used
     */
    public URI addressFor(@Nullable String address) {
        if (address == null) {
            return lastBroker().orElseGet(() -> Login.brokerAddress("127.0.0.1:8883"));
        }
        URI given = Login.brokerAddress(address);
        boolean tls = lastBroker()
                .map(last -> usesTls(last) || (!outside() && !Login.onThisMachine(given)))
                .orElse(!Login.onThisMachine(given) && given.getPort() != PLAIN_PORT);
        return (tls && !address.contains("://")) ? Login.encrypted(given) : given;
    }

    /**
     * Enrolls a station and returns its station.toml.
     *
     * @param study null to keep the one it has, or for none
     * @param replace whether a station of this name may be given a new password, which ends its old one
     */
    public String enroll(String name, @Nullable String study, URI broker, boolean replace) {
        if (isCompanion(Topic.checkName(name))) {
            throw new BadInputException(
                    "\"" + name + "\" is the companion's own name. Choose another for the station.");
        }
        String password = Secrets.fresh();
        Plain plain = usesTls(broker) ? Plain.NOWHERE : Login.onThisMachine(broker) ? Plain.LOOPBACK : Plain.ANYWHERE;
        // A loopback address is often changed by hand afterwards, and the certificate then turns TLS on.
        String trust = (plain == Plain.NOWHERE || (plain == Plain.LOOPBACK && !outside())) ? certificates.trust() : "";
        String itsStudy = database.write(sql -> {
            Optional<String> before =
                    sql.first("SELECT study FROM station WHERE name = ?", row -> row.getString(1), name);
            if (before.isPresent() && !replace) {
                throw new BadInputException(
                        name + " is already enrolled. Choose another name, or add --replace to give it a new password;"
                                + " the station cannot then sync until it has the new station.toml.");
            }
            if (before.isPresent()) {
                sql.update("UPDATE station SET unsigned = 0");
            }
            String chosen = requireNonNullElse(Text.optionalName("The study's name", study), before.orElse(""));
            sql.update("""
                    INSERT INTO station (name, study, password_sha256, plain) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE
                    SET name = excluded.name, study = excluded.study, password_sha256 = excluded.password_sha256,
                        plain = excluded.plain, revoked = 0
                    """, name, chosen, Text.digest(password), plain.name());
            return chosen;
        });
        // A JSON string is also a TOML string.
        return "# Settings for a Riffle station. Keep this file private: it holds the station's password.\n"
                + "name = " + Json.write(name) + "\n"
                + (itsStudy.isEmpty() ? "" : "study = " + Json.write(itsStudy) + "\n")
                + "\n[companion]\nbroker = " + Json.write(broker) + "\npassword = " + Json.write(password) + "\n"
                + (trust.isEmpty() ? "" : "trust = \"\"\"\n" + trust + "\"\"\"\n");
    }

    /** Ends a station's password. Its records stay, and so does its name, so that no other station can write in it. */
    public void revoke(String name) {
        if (database.write(sql -> sql.update("UPDATE station SET revoked = 1 WHERE name = ?", name)) == 0) {
            throw new BadInputException("No station called " + name + " is enrolled here.");
        }
    }

    /** The broker that the companion last used from this folder. */
    public Optional<URI> lastBroker() {
        return database.read(sql -> sql.first("SELECT address FROM broker", row -> URI.create(row.getString(1))));
    }

    /** Whether that was not its own, and so keeps a list of passwords itself. */
    public boolean outside() {
        return database.read(sql -> sql.number("SELECT outside FROM broker")) > 0;
    }

    public void noteBroker(URI address, boolean outside) {
        database.write(
                sql -> sql.update("INSERT OR REPLACE INTO broker VALUES (1, ?, ?)", address.toString(), outside));
    }

    Authorship authorship(boolean recover) {
        String secret = database.read(sql -> sql.first("SELECT secret FROM seal", row -> row.getString(1)))
                .orElseThrow();
        return recover
                ? Authorship.believing(secret)
                : new Authorship(secret, name -> isCompanion(name) || find(name).isPresent());
    }

    /** Where the station may connect from without TLS; empty if the password is not its own. */
    public Optional<Plain> accepts(String name, String password) {
        return database.read(sql -> sql.first(
                        "SELECT password_sha256, plain FROM station WHERE name = ?1 AND name = ?1 COLLATE BINARY AND NOT revoked",
                        row -> Map.entry(row.getString(1), Plain.valueOf(row.getString(2))),
                        name))
                .filter(held -> Secrets.same(held.getKey(), Text.digest(password)))
                .map(Map.Entry::getValue);
    }

    /** The key of every station by name, revoked ones included. */
    Map<String, BundleKey> bundleKeys() {
        return database
                .read(sql -> sql.list(
                        "SELECT name, password_sha256 FROM station",
                        row -> Map.entry(row.getString(1), new BundleKey(row.getString(2)))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /**
     * Whether an unsigned bundle in this name is believed: the station was enrolled before signatures, and has yet to use one.
     * None is believed once any password has been revoked or replaced, since that password's card could take any name.
     */
    boolean mayBeUnsigned(String name) {
        return database.read(sql -> sql.number(
                        "SELECT unsigned FROM station WHERE name = ? AND NOT EXISTS (SELECT 1 FROM station WHERE revoked)",
                        name))
                > 0;
    }

    void noteSigning(String name) {
        database.write(sql -> sql.update("UPDATE station SET unsigned = 0 WHERE name = ? AND unsigned", name));
    }

    List<Enrolment> all() {
        return enrolments("ORDER BY name");
    }

    void noteHeard(String name, Instant time) {
        database.write(sql -> sql.update("UPDATE station SET last_heard = ? WHERE name = ?", time.toString(), name));
    }

    @Override
    public void close() {
        database.close();
    }

    Optional<Enrolment> find(String name) {
        return enrolments("WHERE name = ?", name).stream().findFirst();
    }

    private List<Enrolment> enrolments(String clause, Object... values) {
        return database.read(sql -> sql.list(
                "SELECT name, study, last_heard, revoked, plain FROM station " + clause,
                row -> {
                    String heard = row.getString(3);
                    return new Enrolment(
                            row.getString(1),
                            row.getString(2),
                            heard == null ? null : Instant.parse(heard),
                            row.getBoolean(4),
                            Plain.valueOf(row.getString(5)));
                },
                values));
    }

    static boolean isCompanion(String name) {
        return name.equalsIgnoreCase(Peer.COMPANION.name());
    }

    private static boolean usesTls(URI broker) {
        return "ssl".equals(broker.getScheme());
    }
}
