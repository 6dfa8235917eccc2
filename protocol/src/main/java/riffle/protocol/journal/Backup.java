package riffle.protocol.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.Database;
import riffle.protocol.sqlite.StorageException;
import riffle.protocol.sqlite.WholeFile;

/** A data folder as one zip file: a snapshot of each database, with the settings and certificates beside them. */
public final class Backup {
    /**
     * What restoring did.
     *
     * @param added the records that the folder lacked
     * @param files the other files put back
     * @param left those that were not, since the folder has others of the same names
     * @param lost records that are known to be missing still
     * @param damaged the source's files of which nothing could be used
     * @param warnings what it did to who may sync and log in, as sentences
     */
    public record Restored(
            long added, List<String> files, List<String> left, long lost, List<String> damaged, List<String> warnings) {
        public Restored(long added, List<String> files, List<String> left, long lost) {
            this(added, files, left, lost, List.of(), List.of());
        }

        /** Whether the source's journal gave no record at all, though it was not simply new. */
        public boolean journalRuined() {
            return damaged.contains(Journal.FILE);
        }
    }

    /** All that a backup holds. Nothing else is unpacked, so a zip file from elsewhere cannot write outside the folder. */
    private static final Pattern KEPT =
            Pattern.compile("(journal|stations|logins|runs)\\.db|[\\w-]+\\.(toml|env)|tls/[\\w-]+\\.pem"
                    + "|bundle\\.key|bundles/[0-9a-f]+\\.(riffle|json)");

    private static final String RUNS = "runs.db";

    private Backup() {}

    /** The folder may be in use. The file appears only once its copy of the journal has been inspected and is on disk. */
    public static Inspection write(Path folder, Path file) throws IOException {
        Journal.require(folder);
        Journal.refuseIfEmptied(folder);
        Path staging = staging(requireNonNull(file.toAbsolutePath().getParent()));
        try {
            List<String> names = new ArrayList<>(kept(folder));
            // Before the journal, which then holds every record that a run read.
            if (names.contains(RUNS)) {
                try {
                    Database.snapshot(folder.resolve(RUNS), staging.resolve(RUNS));
                } catch (StorageException e) {
                    LoggerFactory.getLogger(Backup.class)
                            .warn("The model runs are left out of this backup: {}", e.getMessage());
                    names.remove(RUNS);
                }
            }
            for (String name : names) {
                if (name.endsWith(".db") && !name.equals(RUNS)) {
                    Database.snapshot(folder.resolve(name), staging.resolve(name));
                }
            }
            Inspection inspection = Inspection.of(staging);
            WholeFile.write(file, out -> {
                ZipOutputStream zip = new ZipOutputStream(out);
                zip.setLevel(Deflater.BEST_SPEED);
                for (String name : names) {
                    zip.putNextEntry(new ZipEntry(name));
                    Files.copy((name.endsWith(".db") ? staging : folder).resolve(name), zip);
                }
                zip.finish();
            });
            return inspection;
        } finally {
            delete(staging);
        }
    }

    /** Unpacks a backup beside itself, as a restore would, and reads its whole journal. */
    public static Inspection inspect(Path file) throws IOException {
        Path staging = staging(requireNonNull(file.toAbsolutePath().getParent()));
        try {
            unpack(file, staging);
            return Inspection.of(staging);
        } finally {
            delete(staging);
        }
    }

    /** The bytes that a backup of a folder would hold, before they are compressed. */
    public static long size(Path folder) {
        return kept(folder).stream()
                .flatMap(name -> Stream.of(name, name + "-wal"))
                .mapToLong(name -> folder.resolve(name).toFile().length())
                .sum();
    }

    /** Java's own message for the commonest failure is only the name of a file. */
    public static String explain(IOException failure) {
        return failure instanceof AccessDeniedException denied
                ? "The user " + System.getProperty("user.name") + " may not use "
                        + Path.of(denied.getFile()).toAbsolutePath() + "."
                : String.valueOf(failure.getMessage());
    }

    /**
     * Adds to a folder whatever it lacks of a backup, or of another data folder whose files may be damaged. Nothing is
     * replaced, so restoring cannot lose a record.
     */
    public static Restored restore(Path source, Path folder) throws IOException {
        boolean zipped = !Files.isDirectory(source);
        if (!zipped) {
            Journal.require(source);
            if (Files.exists(folder) && Files.isSameFile(source, folder)) {
                throw new BadInputException("Restore " + source + " into another folder, and then use that one.");
            }
        }
        Path staging = staging(folder);
        try {
            if (zipped) {
                unpack(source, staging);
            }
            // A newer format is refused here, before anything is put in place.
            Inspection inspection = zipped ? Inspection.of(staging) : null;
            return restore(zipped ? staging : source, inspection, staging.resolve("usable"), folder);
        } finally {
            delete(staging);
        }
    }

    /** A journal that is known to be sound is copied whole into a folder that has none. Any other is salvaged. */
    private static Restored restore(Path from, @Nullable Inspection inspection, Path usable, Path folder)
            throws IOException {
        if (Journal.emptied(folder)
                && folder.resolve(Journal.FILE + "-wal").toFile().length() == 0) {
            Files.delete(folder.resolve(Journal.FILE));
        }
        Journal.refuseIfEmptied(folder);
        if (Journal.existsIn(folder) && office(from) != office(folder)) {
            throw new BadInputException(
                    "One of these is a companion's data and the other a station's. Restore into an empty folder, or carry the station's records in a bundle.");
        }
        List<String> damaged = new ArrayList<>();
        for (String name : kept(from)) {
            if (!name.equals(Journal.FILE) && !copyIfUsable(from, usable, name)) {
                damaged.add(name);
            }
        }
        List<String> files = putBack(usable, folder);
        long added = 0;
        long lost = 0;
        if (inspection != null && inspection.faults().isEmpty() && !Journal.existsIn(folder)) {
            putBack(from, folder, Journal.FILE);
            added = inspection.records();
            lost = inspection.lost();
        } else {
            try (Salvage salvage = new Salvage(from)) {
                boolean ruined = !salvage.anyRecord() && (salvage.anyStream() || !blank(from, usable));
                if (ruined) {
                    damaged.add(Journal.FILE);
                }
                lost = salvage.nameless();
                if (!ruined || salvage.anyStream()) {
                    try (Journal journal = Journal.open(folder, "restore", InstantSource.system())) {
                        added = salvage.copy(journal.database, true) + salvage.copy(journal.database, false);
                        added += journal.takeSpoolOf(from);
                        lost += journal.lost() + salvage.missingFromEnds(journal.database);
                    }
                }
            }
        }
        return new Restored(
                added,
                files,
                differing(usable, folder),
                lost,
                damaged,
                RestoredAccess.reconcile(usable, folder, files));
    }

    /** Whether a journal in which no record was found is sound, and so has simply never held one. */
    private static boolean blank(Path from, Path usable) throws IOException {
        Path trial = usable.resolve("trial");
        return copyIfUsable(from, trial, Journal.FILE)
                && Inspection.of(trial).faults().isEmpty();
    }

    /** A spoilt file must not be put back, since it would then keep out the good copy in a backup. The original is only read. */
    private static boolean copyIfUsable(Path from, Path to, String name) throws IOException {
        try (InputStream start = Files.newInputStream(from.resolve(name))) {
            int first = start.read();
            if (first == 0 || (first < 0 && !name.matches(".*\\.(toml|env)"))) {
                return false;
            }
        }
        if (!name.endsWith(".db")) {
            putBack(from, to, name);
            return true;
        }
        Path copies = to.resolve("unchecked");
        putBack(from, copies, name);
        try {
            Database.snapshot(copies.resolve(name), to.resolve(name));
            return true;
        } catch (StorageException e) {
            Files.deleteIfExists(to.resolve(name));
            if (!e.damaged()) {
                throw e;
            }
            return false;
        } finally {
            delete(copies);
        }
    }

    /** Any one of a companion's own files tells, since the others may have been too damaged to restore. */
    static boolean office(Path folder) {
        return Stream.of(RestoredAccess.STATIONS, RestoredAccess.LOGINS, "tls/companion.pem")
                .anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** Everything but the journal. Enrolments and logins that the folder has are newer, and stay. */
    private static List<String> putBack(Path from, Path folder) throws IOException {
        List<String> names = kept(from).stream()
                .filter(name -> !name.equals(Journal.FILE) && !Files.exists(folder.resolve(name)))
                .toList();
        for (String name : names) {
            putBack(from, folder, name);
        }
        return names;
    }

    private static List<String> differing(Path from, Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        for (String name : kept(from)) {
            if (!name.equals(Journal.FILE) && Files.mismatch(from.resolve(name), folder.resolve(name)) >= 0) {
                names.add(name);
            }
        }
        return names;
    }

    private static void putBack(Path from, Path folder, String name) throws IOException {
        // A log left by a database that was deleted would be played into its successor.
        Files.deleteIfExists(folder.resolve(name + "-wal"));
        Files.deleteIfExists(folder.resolve(name + "-shm"));
        for (String part : List.of(name + "-wal", name)) {
            if (Files.exists(from.resolve(part))) {
                WholeFile.write(folder.resolve(part), out -> Files.copy(from.resolve(part), out));
            }
        }
    }

    private static void unpack(Path file, Path staging) throws IOException {
        if (!Files.exists(file)) {
            throw new BadInputException(file + " does not exist.");
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(each -> KEPT.matcher(each.getName()).matches())
                    .toList()) {
                if (entry.getSize() > staging.toFile().getUsableSpace() / 2) {
                    throw new BadInputException("There is not room to unpack " + file + " in " + staging.getParent()
                            + ". Nothing was changed.");
                }
                Path unpacked = staging.resolve(entry.getName());
                Files.createDirectories(requireNonNull(unpacked.getParent()));
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    Files.copy(in, unpacked);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new ZipException();
                    }
                }
            }
            if (!Journal.existsIn(staging)) {
                throw new ZipException();
            }
        } catch (ZipException | EOFException e) {
            throw new BadInputException(file + " is not a whole backup made by riffle backup. Nothing was changed.");
        }
    }

    private static List<String> kept(Path folder) {
        return Stream.of("", "tls/", "bundles/")
                .flatMap(part -> Arrays.stream(
                                requireNonNullElse(folder.resolve(part).toFile().list(), new String[0]))
                        .map(name -> part + name))
                .filter(name -> KEPT.matcher(name).matches())
                .sorted()
                .toList();
    }

    /** On the disk that is to hold the result: a Pi's temporary folder may be in memory. */
    private static Path staging(Path within) throws IOException {
        try {
            return Files.createTempDirectory(Files.createDirectories(within), ".riffle-");
        } catch (AccessDeniedException e) {
            throw new AccessDeniedException(within.toString());
        }
    }

    private static void delete(Path staging) throws IOException {
        try (Stream<Path> files = Files.walk(staging)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
