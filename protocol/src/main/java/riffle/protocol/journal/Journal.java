package riffle.protocol.journal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Database;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Observation;

/** Every record that a station or companion holds. Records are added, and never changed or removed. */
public final class Journal implements AutoCloseable {
    static final String FILE = "journal.db";

    final Database database;
    private final Opening opening;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    private final Path folder;

    private Journal(Path folder, Database database, Opening opening) {
        this.folder = folder;
        this.database = database;
        this.opening = opening;
    }

    /** Opens the journal in a folder, creating both if need be, on a machine whose clock is taken as right. */
    public static Journal open(Path folder, String writer, InstantSource clock) {
        refuseIfEmptied(folder);
        return open(folder, new Opening(writer, MachineClock.following(clock), true));
    }

    /** Opens a journal on a machine whose clock is not trusted until {@link #learnTime} has been called in this boot. */
    public static Journal atStation(Path folder, String writer, MachineClock clock) {
        return open(folder, new Opening(writer, clock, false));
    }

    private static Journal open(Path folder, Opening opening) {
        Database database = Database.open(folder.resolve(FILE), Schema.MIGRATIONS);
        Journal journal = new Journal(folder, database, opening);
        try {
            if (!database.read(Derived::current)) {
                journal.rebuild();
            }
            database.read(sql -> new Timeline(sql).fixes(opening.boot)).forEach(fix -> opening.fix = fix);
            journal.spool().recover();
            return journal;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    public static boolean existsIn(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    /** Whether the file is there and has no bytes. SQLite would take it for a new one, and discard any records in its log. */
    static boolean emptied(Path folder) {
        return existsIn(folder) && folder.resolve(FILE).toFile().length() == 0;
    }

    static void refuseIfEmptied(Path folder) {
        if (emptied(folder)) {
            throw new BadInputException(
                    folder.resolve(FILE)
                            + " is an empty file, so its records are gone from it. See riffle restore --help. If it never held any, delete it.");
        }
    }

    static void require(Path folder) {
        if (!existsIn(folder)) {
            throw new BadInputException(
                    folder + " holds no " + FILE + ". Give the --data folder of a station or companion.");
        }
    }

    /** Answers one question from a folder's journal, which may be in use by a running program. */
    public static <T> T readFrom(Path folder, Function<Records, T> question) {
        require(folder);
        try (Journal journal = open(folder, "reader", InstantSource.system())) {
            return journal.read(question);
        }
    }

    public Path folder() {
        return folder;
    }

    /** However long the question takes, it holds up no write and no other read. */
    public <T> T read(Function<Records, T> question) {
        return database.read(sql -> question.apply(new Records(sql, opening, /* still= */ true)));
    }

    /**
     * Writes records, and returns only once they are on disk.
     *
     * @param by who is entering them, if known
     * @param key names this request; if records with the same key are held, the work is not done again
     * @param work returns the entry it wrote last
     */
    public RecordId write(@Nullable String by, @Nullable String key, Function<Pen, RecordId> work) {
        RecordId written = database.write(sql -> sql.first(
                        "SELECT subject FROM revision WHERE key = ? ORDER BY position DESC LIMIT 1",
                        row -> RecordId.parse(row.getString(1)),
                        key)
                .orElseGet(() -> work.apply(new Pen(sql, opening, by, key, Duration.ZERO))));
        changed();
        return written;
    }

    /** Does the work of a write under that key, and keeps none of it. */
    public <T> T rehearse(String key, Function<Pen, T> work) {
        return database.rehearse(sql -> work.apply(new Pen(sql, opening, null, key, Duration.ZERO)));
    }

    /** Takes back everything that an import brought. */
    public void withdrawImport(@Nullable String by, RecordId id, String why) {
        database.write(sql -> {
            Withdrawal.of(sql, new Pen(sql, opening, by, Imports.KEY + "withdrawn", Duration.ZERO), id, why);
            return id;
        });
        changed();
    }

    /** Stores what instruments reported, and returns only once it is on disk. */
    public void log(@Nullable String by, List<Observation> observations) {
        log(by, Duration.ZERO, observations);
    }

    /** The same, for reports that have waited this long. */
    public void log(@Nullable String by, Duration waited, List<Observation> observations) {
        if (!observations.isEmpty()
                && database.write(sql -> new Pen(sql, opening, by, null, waited).log(observations)) > 0) {
            changed();
        }
    }

    /** For a steady stream of observations, which would wear out a card if each were a commit. */
    public Spool spool() {
        return new Spool(this, opening);
    }

    /** Takes the true time, unless a better source is held. Earlier records of this boot then get their right times. */
    public synchronized void learnTime(ClockFix.Source source, Instant time) {
        opening.fixFor(source, time).ifPresent(fix -> {
            ClockFix before = opening.fix;
            try {
                write(null, null, pen -> {
                    // Changed under the write lock, so that no record falls between the fix and its taking effect.
                    ClockFix now = opening.movedToNow(fix);
                    opening.fix = now;
                    return pen.add(now);
                });
            } catch (RuntimeException e) {
                opening.fix = before;
                throw e;
            }
        });
    }

    /** What the time now rests on; empty for the machine's own clock. */
    public Optional<ClockFix.Source> clockSource() {
        return opening.source();
    }

    /** The journal as sync sees it. */
    public Replica replica() {
        return new Replica(this, database, opening, null);
    }

    /** Why the last write failed; empty once another has been stored. */
    public Optional<String> notSaving() {
        return database.failure();
    }

    /** How many records a damaged file lost that have not been got back. */
    public long lost() {
        return database.read(sql -> sql.number("SELECT count(*) FROM lost"));
    }

    /** The listener runs after each commit of records, on the writer's thread, so it must only hand work over. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public Instant now() {
        return opening.stamp().time();
    }

    /** Discards the query tables and derives them again from the records. */
    void rebuild() {
        database.write(sql -> {
            Derived.rebuild(sql);
            return true;
        });
    }

    @Override
    public void close() {
        database.close();
    }

    /** Commits what another folder's spool holds and this journal lacks, and returns how many records that was. */
    long takeSpoolOf(Path other) {
        long before = database.read(sql -> sql.number("SELECT max(position) FROM record"));
        new Spool(this, opening, other).recover();
        return database.read(sql -> sql.number("SELECT max(position) FROM record")) - before;
    }

    /** After the file has been replaced by an empty one. */
    void beginAgain() {
        opening.beginAgain();
        rebuild();
    }

    void changed() {
        listeners.forEach(Runnable::run);
    }
}
