package riffle.protocol.sync;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Replica;
import riffle.protocol.journal.Replica.Holding;
import riffle.protocol.journal.Replica.Stretch;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Revision;

/**
 * Sync by a file that someone carries. A station's bundle holds what the companion has not confirmed. The companion's
 * answer is a bundle too, holding its receipt and what the station lacks.
 *
 * <p>Its {@linkplain BundleFrames frames} are a receipt for all that the sender holds, and then the same batches as go over MQTT.
 */
public final class Bundle {
    /**
     * What loading a bundle did.
     *
     * @param held how far its sender holds each stream
     * @param whole false where the file was cut short or damaged; the records before that point are kept
     * @param gaps whether it began past what is held here, as after a restore; the next bundle will go further back
     * @param refused whether it held records in another's name that the companion had not given out
     * @param setAside why the file was kept for an admin instead of being loaded; null if it was loaded
     */
    public record Loaded(
            String station,
            long added,
            Map<String, Long> held,
            boolean whole,
            boolean gaps,
            boolean refused,
            @Nullable String setAside) {
        public Loaded(
                String station, long added, Map<String, Long> held, boolean whole, boolean gaps, boolean refused) {
            this(station, added, held, whole, gaps, refused, null);
        }

        public Loaded(String station, long added, Map<String, Long> held, boolean whole, boolean gaps) {
            this(station, added, held, whole, gaps, false);
        }

        public String summary() {
            return (setAside != null
                            ? setAside
                            : (added == 1 ? "1 new record" : String.format(Locale.ROOT, "%,d new records", added))
                                    + " loaded.")
                    + (whole
                            ? ""
                            : " The file is cut short or damaged, so the rest could not be read. Nothing is lost: it will be in the next bundle.")
                    + (gaps
                            ? " Some records follow ones that are not held here. Carry the receipt back, and the next bundle will hold them all."
                            : "")
                    + (refused
                            ? " Some records in another's name were left out. If this companion has lost its data, load the file with riffle bundle load --recover."
                            : "");
        }
    }

    /** Who a bundle says that it is from, and its proof. */
    public static final class Sender {
        private final BundleFrames.Header header;

        private Sender(BundleFrames.Header header) {
            this.header = header;
        }

        public String station() {
            return header.station();
        }

        public boolean signed() {
            return header.signature() != null;
        }

        public boolean signedWith(BundleKey key) {
            return header.signedWith(key);
        }
    }

    public static final String EXTENSION = ".riffle";

    private Bundle() {}

    /** Writes a station's bundle, and returns how many records it holds. It is signed if the station's folder has a {@link BundleKey}. */
    public static long pack(Replica replica, String station, OutputStream out) throws IOException {
        BundleKey key = BundleKey.keptIn(replica.folder()).orElse(null);
        return write(
                replica,
                new BundleFrames.Writer(out, station, false, key),
                Peer.COMPANION,
                replica.receiptFrom(Peer.COMPANION.name()),
                Set.of());
    }

    /** Reads the start of a station's bundle, and leaves the stream where it was. */
    public static Sender sender(BufferedInputStream in) throws IOException {
        in.mark(BundleFrames.LARGEST_HEADER);
        Sender sender = new Sender(fromStation(in, null).header);
        in.reset();
        return sender;
    }

    /** Gives each record of a station's bundle that is not held here, and stores nothing. Returns whether the file is whole. */
    public static boolean preview(Replica replica, InputStream in, Consumer<Revision> each) throws IOException {
        return read(fromStation(in, null), message -> {
            if (message instanceof Message.Batch batch) {
                batch.stretches().forEach(stretch -> replica.lacking(stretch).forEach(each));
            }
        });
    }

    /** Loads a station's bundle at the companion, without checking who made it. */
    public static Loaded load(Replica replica, InputStream in, Function<String, Peer> stations) throws IOException {
        return load(replica, in, stations, null);
    }

    /** Given a key, it stops at the first part that is not signed with it, as it does at damage. */
    public static Loaded load(Replica replica, InputStream in, Function<String, Peer> stations, @Nullable BundleKey key)
            throws IOException {
        BundleFrames.Reader frames = fromStation(in, key);
        return take(replica, frames, stations.apply(frames.header.station()));
    }

    /** Writes the companion's answer to a bundle it has loaded. */
    public static void answer(Replica replica, Loaded loaded, Peer station, OutputStream out) throws IOException {
        write(
                replica,
                new BundleFrames.Writer(out, loaded.station(), true, null),
                station,
                loaded.held(),
                loaded.held().keySet());
    }

    /** Loads the companion's answer at a station. */
    public static Loaded loadAnswer(Replica replica, String station, InputStream in) throws IOException {
        BundleFrames.Reader frames = new BundleFrames.Reader(in, null);
        BundleFrames.Header header = frames.header;
        if (!header.receipt()) {
            throw new BadInputException("This is a bundle from the station " + header.station()
                    + ". Load it at the companion, and bring back the receipt it gives.");
        }
        if (!header.station().equals(station)) {
            throw new BadInputException(
                    "This receipt is for the station " + header.station() + ", and this one is " + station + ".");
        }
        Loaded loaded = take(replica, frames, Peer.COMPANION);
        replica.noteReceipt(Peer.COMPANION.name(), loaded.held());
        return loaded;
    }

    private static BundleFrames.Reader fromStation(InputStream in, @Nullable BundleKey key) throws IOException {
        BundleFrames.Reader frames = new BundleFrames.Reader(in, key);
        if (frames.header.receipt()) {
            throw new BadInputException(
                    "This is the companion's receipt for " + frames.header.station() + ". Load it at that station.");
        }
        return frames;
    }

    private static long write(
            Replica replica, BundleFrames.Writer frames, Peer to, Map<String, Long> theyHold, Set<String> asked)
            throws IOException {
        List<Holding> mine = Batches.readableBy(to, replica.holdings());
        Map<String, Long> held = new HashMap<>(replica.held(asked));
        mine.forEach(holding -> held.put(holding.stream().id(), holding.held()));
        frames.write(new Message.Receipt(replica.run(), 0, held, null, Set.of(), replica.wanted()));

        Map<String, Long> theirs = new HashMap<>(theyHold);
        long records = 0;
        for (List<Stretch> batch = Batches.next(replica, mine, theirs, Batches.MOST_RECORDS);
                !batch.isEmpty();
                batch = Batches.next(replica, mine, theirs, Batches.MOST_RECORDS)) {
            frames.write(new Message.Batch(replica.run(), 0, batch));
            for (Stretch stretch : batch) {
                theirs.put(stretch.stream().id(), stretch.last());
                records += stretch.records().size();
            }
        }
        frames.finish();
        return records;
    }

    private static Loaded take(Replica replica, BundleFrames.Reader frames, Peer from) {
        Map<String, Long> held = new HashMap<>();
        Map<String, Long> ends = new HashMap<>();
        Set<String> refused = new HashSet<>();
        long[] added = {0};
        boolean whole = read(frames, message -> {
            if (message instanceof Message.Receipt receipt) {
                held.putAll(receipt.held());
                Batches.goBack(held, receipt.wanted());
            } else if (message instanceof Message.Batch batch) {
                Replica.Taken taken = replica.take(batch.stretches(), from.name(), from.audience());
                added[0] += taken.added();
                refused.addAll(taken.refused());
                batch.stretches().forEach(stretch -> ends.merge(stretch.stream().id(), stretch.last(), Math::max));
            }
        });
        ends.keySet().removeAll(refused);
        boolean gaps = replica.held(ends.keySet()).entrySet().stream()
                .anyMatch(stream -> stream.getValue() < ends.getOrDefault(stream.getKey(), 0L));
        return new Loaded(frames.header.station(), added[0], held, whole, gaps, !refused.isEmpty());
    }

    /** Returns whether it reached the bundle's proper end. */
    private static boolean read(BundleFrames.Reader frames, Consumer<Message> each) {
        try {
            for (Optional<Message> next = frames.next(); next.isPresent(); next = frames.next()) {
                each.accept(next.get());
            }
            return true;
        } catch (IOException damaged) {
            return false;
        }
    }
}
