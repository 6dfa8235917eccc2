package riffle.protocol.journal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.sqlite.WholeFile;

/**
 * Keeps a station's journal usable with nobody there. A damaged file is set aside, untouched, in a folder of its own. Its counts
 * are salvaged into a new journal before anything else is written, and its detections afterwards. A salvage that is cut off resumes.
 */
public final class Upkeep {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);
    private static final String SET_ASIDE = "damaged-";
    private static final String SHARED_DONE = "counts-salvaged";
    private static final String ALL_DONE = "all-salvaged";

    /** A journal up to this size is read whole before counting starts. A larger one would hold up the start. */
    private static final long QUICK_BYTES = 20_000_000;

    /** Kept free for counting while detections are salvaged. */
    private static final long SPARE_BYTES = 200_000_000;

    private final Path folder;
    private final Journal journal;
    private volatile boolean faulty;
    private long streamsCopied = -1;

    /** Opens the journal as {@link Journal#atStation} does, whatever state it is in. */
    public Upkeep(Path folder, String writer, MachineClock clock) {
        this.folder = folder;
        long size = folder.resolve(Journal.FILE).toFile().length();
        // SQLite takes an empty file for a new one, and discards its log.
        if (Journal.existsIn(folder)
                && (size == 0 ? !StreamRow.readCopy(folder).isEmpty() : size < QUICK_BYTES && faulty())) {
            setAside();
        }
        journal = open(writer, clock);
        try {
            salvageCounts();
            adoptImports(writer);
        } catch (StorageException e) {
            LOG.error("The salvage will be tried again: {}", e.getMessage());
        }
    }

    public Journal journal() {
        return journal;
    }

    /** Acts on any damage that has come to light. It is quick otherwise, so call it often. */
    public void tend() throws IOException {
        if (faulty || journal.database.damaged()) {
            journal.database.replace(this::setAside, () -> {
                faulty = false;
                streamsCopied = -1;
                journal.beginAgain();
                salvageCounts();
            });
        }
        salvageCounts();
        long streams = journal.database.read(sql -> sql.number("SELECT max(number) FROM stream"));
        if (streams != streamsCopied) {
            StreamRow.saveCopy(folder, journal.database.read(StreamRow::all));
            streamsCopied = streams;
        }
    }

    /** Reads the whole journal, for damage in parts that counting never touches. It may take minutes. */
    public void inspect() {
        faulty |= faulty();
    }

    /** Salvages the detections and readings of any journal set aside, where there is room. It may take minutes. */
    public void finishSalvage() {
        for (Path aside : setAsideWithout(ALL_DONE)) {
            if (folder.toFile().getUsableSpace()
                    > aside.resolve(Journal.FILE).toFile().length() + SPARE_BYTES) {
                salvage(aside, false, ALL_DONE);
            }
        }
    }

    /** What to tell the crew, for as long as a damaged journal is kept. */
    public Optional<String> alarm() {
        return setAsideWithout("-").stream().max(Comparator.naturalOrder()).map(aside -> {
            long lost = journal.lost() + nameless(aside);
            return "The journal was damaged, and has been rebuilt from what could be read. "
                    + (lost == 0
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "%,d of its records could not be; sync brings back any that the companion holds. ",
                                    lost))
                    + (Files.exists(aside.resolve(ALL_DONE)) ? "" : "Its detections are not all back yet. ")
                    + "Counting goes on. Change the SD card. The old file is in " + aside.getFileName()
                    + "; move that away to end this alarm.";
        });
    }

    private Journal open(String writer, MachineClock clock) {
        try {
            return Journal.atStation(folder, writer, clock);
        } catch (StorageException e) {
            if (!e.damaged()) {
                throw e;
            }
            setAside();
            return Journal.atStation(folder, writer, clock);
        }
    }

    /** Files imported before a folder's first start were put down to the companion, which would not take them from a station. */
    private void adoptImports(String writer) {
        if (!Backup.office(folder)) {
            journal.database.write(sql -> {
                if (sql.update(
                                "UPDATE stream SET writer = ?1, boot = boot || '-' || ?1 WHERE source IS NULL AND writer = 'companion'",
                                writer)
                        > 0) {
                    Derived.rebuild(sql);
                }
                return true;
            });
        }
    }

    private boolean faulty() {
        List<String> faults = Inspection.of(folder).faults();
        faults.forEach(fault -> LOG.error("The journal is damaged: {}", fault));
        return !faults.isEmpty();
    }

    /** The file itself moves last, so that it is never parted from its log. */
    private void setAside() {
        if (!Journal.existsIn(folder)) {
            return;
        }
        Path aside = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> folder.resolve(SET_ASIDE + number))
                .filter(each -> !Journal.existsIn(each))
                .findFirst()
                .orElseThrow();
        try {
            Files.createDirectories(aside);
            for (String name : List.of(Journal.FILE + "-wal", StreamRow.COPY)) {
                if (Files.exists(folder.resolve(name))) {
                    WholeFile.write(aside.resolve(name), out -> Files.copy(folder.resolve(name), out));
                }
            }
            for (String mark : List.of(SHARED_DONE, ALL_DONE)) {
                Files.deleteIfExists(aside.resolve(mark));
            }
            Files.move(folder.resolve(Journal.FILE), aside.resolve(Journal.FILE), StandardCopyOption.ATOMIC_MOVE);
            for (String name : List.of(Journal.FILE + "-wal", Journal.FILE + "-shm", StreamRow.COPY)) {
                Files.deleteIfExists(folder.resolve(name));
            }
            WholeFile.syncNames(aside);
            WholeFile.syncNames(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("The damaged journal could not be set aside: " + e.getMessage(), e);
        }
        LOG.error("The journal is damaged, and has been set aside in {}.", aside);
    }

    private void salvageCounts() {
        setAsideWithout(SHARED_DONE).forEach(aside -> salvage(aside, true, SHARED_DONE));
    }

    /** The mark holds the number of records that had no stream. */
    private void salvage(Path aside, boolean shared, String mark) {
        try (Salvage salvage = new Salvage(aside)) {
            LOG.warn(
                    "{} {} records salvaged from {}.",
                    salvage.copy(journal.database, shared),
                    shared ? "shared" : "bulk",
                    aside);
            WholeFile.write(aside.resolve(mark), Long.toString(salvage.nameless()));
        } catch (IOException e) {
            LOG.error("The salvage of {} will be tried again: {}", aside, e.getMessage());
        }
        journal.changed();
    }

    private static long nameless(Path aside) {
        try {
            return Long.parseLong(Files.readString(aside.resolve(SHARED_DONE)));
        } catch (IOException | NumberFormatException notYetKnown) {
            return 0;
        }
    }

    private List<Path> setAsideWithout(String mark) {
        return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.startsWith(SET_ASIDE))
                .sorted()
                .map(folder::resolve)
                .filter(aside -> Journal.existsIn(aside) && !Files.exists(aside.resolve(mark)))
                .toList();
    }
}
