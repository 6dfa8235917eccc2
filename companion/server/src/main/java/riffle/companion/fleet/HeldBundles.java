package riffle.companion.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.web.Entries;
import riffle.protocol.imported.Block;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Revision;
import riffle.protocol.sqlite.WholeFile;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Observation;
import riffle.protocol.sync.Bundle;

/**
 * The bundles whose senders could not be proved, kept outside the journal until an admin accepts them. Each is a file named
 * by its digest, beside a note in JSON. A rejected file is kept, and can still be accepted.
 */
final class HeldBundles {
    record Decision(
            boolean accepted,
            Instant time,
            @Nullable String by,
            @Nullable String why) {}

    /**
     * The note on a bundle.
     *
     * @param doubt why it could not be loaded, as a sentence
     * @param kinds how many records of each kind it held that the journal did not
     * @param samples the first of those that people entered, in words
     */
    record Held(
            String id,
            String station,
            String doubt,
            Instant received,
            boolean whole,
            Map<String, Long> kinds,
            List<String> samples,
            @Nullable Decision decision) {
        Held {
            requireNonNull(id);
            requireNonNull(station);
            requireNonNull(doubt);
            requireNonNull(received);
            kinds = new TreeMap<>(kinds);
            samples = List.copyOf(samples);
        }

        long records() {
            return kinds.values().stream().mapToLong(Long::longValue).sum();
        }

        boolean accepted() {
            return decision != null && decision.accepted();
        }
    }

    private static final String NOTE = ".json";
    private static final int ID_CHARS = 32;
    private static final int MOST_SAMPLES = 20;

    private final Path folder;

    HeldBundles(Path data) {
        folder = data.resolve("bundles");
    }

    /** Saves a bundle. One that has come before keeps its note, and so its decision. */
    Held keep(Journal journal, InputStream bundle, String station, String doubt) throws IOException {
        MessageDigest digest = sha256();
        Path arriving = folder.resolve("." + UUID.randomUUID());
        try {
            WholeFile.write(arriving, new DigestInputStream(bundle, digest)::transferTo);
            String id = HexFormat.of().formatHex(digest.digest()).substring(0, ID_CHARS);
            Files.move(arriving, file(id), StandardCopyOption.ATOMIC_MOVE);
            Optional<Held> before = note(id);
            return before.isPresent() ? before.get() : save(describe(journal, id, station, doubt));
        } finally {
            Files.deleteIfExists(arriving);
        }
    }

    /** The earliest first. */
    List<Held> all() {
        return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.endsWith(NOTE))
                .flatMap(name -> note(name.substring(0, name.length() - NOTE.length())).stream())
                .sorted(Comparator.comparing(Held::received))
                .toList();
    }

    long waiting() {
        return all().stream().filter(held -> held.decision() == null).count();
    }

    Held find(String id) {
        return note(id).orElseThrow(() -> new BadInputException("No such bundle is held here."));
    }

    InputStream open(Held held) throws IOException {
        if (!Files.exists(file(held.id()))) {
            throw new BadInputException("The file of that bundle is no longer here. Load it again.");
        }
        return new BufferedInputStream(Files.newInputStream(file(held.id())));
    }

    Held decide(Held held, Decision decision) throws IOException {
        return save(new Held(
                held.id(),
                held.station(),
                held.doubt(),
                held.received(),
                held.whole(),
                held.kinds(),
                held.samples(),
                decision));
    }

    /** Only for a bundle whose every record is in the journal. Its note stays. */
    void discardFile(Held held) throws IOException {
        Files.deleteIfExists(file(held.id()));
    }

    private Held describe(Journal journal, String id, String station, String doubt) throws IOException {
        Map<String, Long> kinds = new TreeMap<>();
        List<String> samples = new ArrayList<>();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file(id)))) {
            boolean whole = Bundle.preview(journal.replica(), in, record -> {
                kinds.merge(record.body() != null ? record.kind() : "unreadable", 1L, Long::sum);
                if (samples.size() < MOST_SAMPLES && enteredByHand(record)) {
                    samples.add(StrayEntries.inWords(record) + " (" + Entries.moment(record.time()) + ", at "
                            + record.writer() + (record.by() == null ? "" : " by " + record.by()) + ")");
                }
            });
            return new Held(id, station, doubt, journal.now(), whole, kinds, samples, null);
        }
    }

    private static boolean enteredByHand(Revision record) {
        return !(record.body() == null
                || record.body() instanceof Observation
                || record.body() instanceof Block
                || record.body() instanceof ClockFix
                || record.body() instanceof Alarm);
    }

    private Held save(Held held) throws IOException {
        WholeFile.write(folder.resolve(held.id() + NOTE), Json.write(held));
        return held;
    }

    private Optional<Held> note(String id) {
        try {
            return id.matches("[0-9a-f]{" + ID_CHARS + "}")
                    ? Json.read(Files.readString(folder.resolve(id + NOTE)), Held.class)
                    : Optional.empty();
        } catch (IOException absentOrUnreadable) {
            return Optional.empty();
        }
    }

    private Path file(String id) {
        return folder.resolve(id + Bundle.EXTENSION);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
