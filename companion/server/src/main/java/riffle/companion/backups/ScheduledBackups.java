package riffle.companion.backups;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.estimates.result.Format;
import riffle.fieldbook.web.Entries;
import riffle.protocol.journal.Backup;
import riffle.protocol.journal.Inspection;
import riffle.protocol.sqlite.WholeFile;
import riffle.protocol.thread.Threads;

/**
 * Backs a companion up while it runs. A backup gets its name only once it has been unpacked again and every record checked.
 * The names hold all that is remembered, so the schedule outlasts a restart and no other file in the folder is touched.
 */
public final class ScheduledBackups implements AutoCloseable {
    /** A verified backup. */
    public record Made(Path file, Instant time, long records) {}

    private static final Logger LOG = LoggerFactory.getLogger(ScheduledBackups.class);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Pattern NAME = Pattern.compile("riffle-(\\d{8}-\\d{6})-(\\d{1,18})-records\\.zip");
    private static final String UNFINISHED = ".unfinished";
    private static final Duration BETWEEN_LOOKS = Duration.ofMinutes(1);
    private static final Duration RETRY = Duration.ofMinutes(15);

    /** Lets stations catch up first. A folder that the operator chose is tried at once, so that a mistake shows while they watch. */
    private static final Duration SETTLING = Duration.ofMinutes(10);

    /** A backup on the data's own disk must never take the room that records need. */
    private static final long SPARE_BYTES = 500_000_000;

    private final Path data;
    private final Path folder;
    private final BackupSchedule schedule;
    private final InstantSource clock;
    private final Thread thread = new Thread(this::work, "backups");

    /** Pages read these, and never the folder, which may be on a share that hangs. */
    private volatile List<Made> made = List.of();

    private volatile @Nullable String failure;
    private volatile @Nullable Instant began;

    public ScheduledBackups(Path data, BackupSchedule schedule, InstantSource clock) {
        this.data = data;
        this.folder = schedule.folderFor(data);
        this.schedule = schedule;
        this.clock = clock;
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public Optional<Made> latest() {
        return made.stream().findFirst();
    }

    /** What the Stations page says of backups. */
    public String state() {
        return latest().map(last -> "The last verified backup was made " + Entries.moment(last.time()) + ", and holds "
                                + Format.counted(last.records(), "record", "records") + ". It is " + last.file() + ".")
                        .orElse("No backup has been made yet. They go to " + folder + ".")
                + (schedule.folder() == null
                        ? " That is in the data folder, and would be lost with its disk. Start the companion with --backups and a folder on another disk."
                        : "");
    }

    public Optional<String> alarm() {
        Instant since = began;
        String cause = (since != null && since.plus(schedule.period()).isBefore(clock.instant()))
                ? "The one begun " + Entries.moment(since) + " has not finished."
                : failure;
        if (cause != null) {
            return Optional.of("Backups are failing. " + cause);
        }
        List<Made> all = made;
        return all.stream()
                .filter(earlier -> earlier.records() > all.get(0).records())
                .max(Comparator.comparingLong(Made::records))
                .map(
                        fuller -> "The last backup holds fewer records than " + fuller.file()
                                + ", so this companion may have lost some. Restore that file. If it is another companion's, move it away.");
    }

    /** Makes a backup if one is due, and returns whether all went well. */
    boolean tend() {
        began = clock.instant();
        try {
            if (schedule.folder() == null) {
                Files.createDirectories(folder);
            } else if (!Files.isDirectory(folder)) {
                // Making it could put the backups on the disk beneath one that is not mounted.
                throw new IOException(folder + " is not a folder. Make it, or mount its disk.");
            }
            made = list();
            if (due()) {
                backUp();
                made = list();
                prune();
            }
            failure = null;
        } catch (IOException | RuntimeException e) {
            failure = e instanceof IOException cause ? Backup.explain(cause) : String.valueOf(e.getMessage());
            if (!Thread.currentThread().isInterrupted()) {
                LOG.error("The backup failed, and will be tried again: {}", failure);
            }
        } finally {
            began = null;
        }
        return failure == null;
    }

    @Override
    public void close() {
        Threads.stop(thread, Duration.ofSeconds(5));
    }

    private void work() {
        try {
            if (schedule.folder() == null) {
                made = list();
                Thread.sleep(SETTLING.toMillis());
            }
            while (true) {
                Thread.sleep((tend() ? BETWEEN_LOOKS : RETRY).toMillis());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean due() {
        return latest().map(last -> !last.time().plus(schedule.period()).isAfter(clock.instant()))
                .orElse(true);
    }

    private void backUp() throws IOException {
        Path unfinished = folder.resolve(UNFINISHED);
        delete(unfinished);
        checkRoom();
        try {
            Instant time = clock.instant();
            Path file = unfinished.resolve("backup.zip");
            Inspection written = Backup.write(data, file);
            if (!written.faults().isEmpty()) {
                throw new IOException(
                        "The journal is damaged. " + written.faults().get(0) + " See riffle restore --help.");
            }
            if (!Backup.inspect(file).equals(written)) {
                throw new IOException("The file did not read back from " + folder + " as it was written.");
            }
            Path named = folder.resolve("riffle-" + TIME.format(time) + "-" + written.records() + "-records.zip");
            Files.move(file, named, StandardCopyOption.ATOMIC_MOVE);
            WholeFile.syncNames(folder);
            LOG.info("Backed up to {}", named);
        } finally {
            delete(unfinished);
        }
    }

    /** A backup is unpacked beside its zip file, and a restore asks for twice the room that it needs. */
    private void checkRoom() throws IOException {
        long needed = 3 * Backup.size(data) + (onDataDisk() ? SPARE_BYTES : 0);
        long free = folder.toFile().getUsableSpace();
        if (free < needed) {
            throw new IOException(
                    folder + " has " + free / 1_000_000 + " MB free, and needs " + (needed / 1_000_000 + 1) + " MB.");
        }
    }

    private boolean onDataDisk() {
        try {
            return Files.getFileStore(folder).equals(Files.getFileStore(data));
        } catch (IOException unknown) {
            return true;
        }
    }

    /** Records are never removed, so a backup with more of them than the latest holds some that have been lost since. */
    private void prune() throws IOException {
        List<Made> all = made;
        for (Made old : all.stream().skip(schedule.kept()).toList()) {
            if (old.records() <= all.get(0).records()) {
                Files.delete(old.file());
            }
        }
        made = list();
    }

    /** The latest first. One dated in the future by a wrong clock is left alone, so that it cannot put off the next. */
    private List<Made> list() {
        Instant now = clock.instant();
        return Arrays.stream(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .flatMap(file -> parse(file.toPath()).stream())
                .filter(backup -> !backup.time().isAfter(now))
                .sorted(Comparator.comparing(Made::time).reversed())
                .toList();
    }

    private static Optional<Made> parse(Path file) {
        Matcher name = NAME.matcher(file.getFileName().toString());
        try {
            return name.matches()
                    ? Optional.of(
                            new Made(file, TIME.parse(name.group(1), Instant::from), Long.parseLong(name.group(2))))
                    : Optional.empty();
        } catch (DateTimeParseException notOurs) {
            return Optional.empty();
        }
    }

    private static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> files = Files.walk(tree)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
