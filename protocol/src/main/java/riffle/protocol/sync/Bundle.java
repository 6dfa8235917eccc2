package riffle.protocol.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Replica;
import riffle.protocol.journal.Replica.Holding;
import riffle.protocol.journal.Replica.Stretch;
import riffle.protocol.record.BadInputException;

/**
 * Sync by a file that someone carries. A station's bundle holds what the companion has not confirmed. The companion's
 * answer is a bundle too, holding its receipt and what the station lacks.
 *
 * <p>After {@link #MAGIC} come frames, each a four-byte length and that many bytes: a header, a receipt for all that the
 * sender holds, the same batches as go over MQTT, and an empty frame to show that nothing was cut off.
 */
public final class Bundle {
    /**
     * What loading a bundle did.
     *
     * @param held how far its sender holds each stream
     * @param whole false where the file was cut short or damaged; the records before that point are kept
     * @param gaps whether it began past what is held here, as after a restore; the next bundle will go further back
     * @param refused whether it held records in another's name that the companion had not given out
     */
    public record Loaded(
            String station, long added, Map<String, Long> held, boolean whole, boolean gaps, boolean refused) {
        public Loaded(String station, long added, Map<String, Long> held, boolean whole, boolean gaps) {
            this(station, added, held, whole, gaps, false);
        }

        public String summary() {
            return (added == 1 ? "1 new record" : String.format(Locale.ROOT, "%,d new records", added)) + " loaded."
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

    private record Header(String station, boolean receipt) {
        Header {
            requireNonNull(station);
        }
    }

    public static final String EXTENSION = ".riffle";
    private static final byte[] MAGIC = "Riffle bundle 1\n".getBytes(UTF_8);
    private static final int LARGEST_FRAME = 4 << 20;

    private Bundle() {}

    /** Writes a station's bundle, and returns how many records it holds. */
    public static long pack(Replica replica, String station, OutputStream out) throws IOException {
        return write(
                replica,
                new Header(station, false),
                Peer.COMPANION,
                replica.receiptFrom(Peer.COMPANION.name()),
                Set.of(),
                out);
    }

    /** Loads a station's bundle at the companion. */
    public static Loaded load(Replica replica, InputStream in, Function<String, Peer> stations) throws IOException {
        DataInputStream frames = new DataInputStream(in);
        Header header = header(frames);
        if (header.receipt()) {
            throw new BadInputException(
                    "This is the companion's receipt for " + header.station() + ". Load it at that station.");
        }
        return read(replica, frames, header, stations.apply(header.station()));
    }

    /** Writes the companion's answer to a bundle it has loaded. */
    public static void answer(Replica replica, Loaded loaded, Peer station, OutputStream out) throws IOException {
        write(
                replica,
                new Header(loaded.station(), true),
                station,
                loaded.held(),
                loaded.held().keySet(),
                out);
    }

    /** Loads the companion's answer at a station. */
    public static Loaded loadAnswer(Replica replica, String station, InputStream in) throws IOException {
        DataInputStream frames = new DataInputStream(in);
        Header header = header(frames);
        if (!header.receipt()) {
            throw new BadInputException("This is a bundle from the station " + header.station()
                    + ". Load it at the companion, and bring back the receipt it gives.");
        }
        if (!header.station().equals(station)) {
            throw new BadInputException(
                    "This receipt is for the station " + header.station() + ", and this one is " + station + ".");
        }
        Loaded loaded = read(replica, frames, header, Peer.COMPANION);
        replica.noteReceipt(Peer.COMPANION.name(), loaded.held());
        return loaded;
    }

    private static long write(
            Replica replica, Header header, Peer to, Map<String, Long> theyHold, Set<String> asked, OutputStream out)
            throws IOException {
        DataOutputStream frames = new DataOutputStream(out);
        List<Holding> mine = Batches.readableBy(to, replica.holdings());
        Map<String, Long> held = new HashMap<>(replica.held(asked));
        mine.forEach(holding -> held.put(holding.stream().id(), holding.held()));
        frames.write(MAGIC);
        frame(frames, Json.write(header).getBytes(UTF_8));
        frame(frames, Wire.encode(new Message.Receipt(replica.run(), 0, held, null, Set.of(), replica.wanted())));

        Map<String, Long> theirs = new HashMap<>(theyHold);
        long records = 0;
        for (List<Stretch> batch = Batches.next(replica, mine, theirs, Batches.MOST_RECORDS);
                !batch.isEmpty();
                batch = Batches.next(replica, mine, theirs, Batches.MOST_RECORDS)) {
            frame(frames, Wire.encode(new Message.Batch(replica.run(), 0, batch)));
            for (Stretch stretch : batch) {
                theirs.put(stretch.stream().id(), stretch.last());
                records += stretch.records().size();
            }
        }
        frame(frames, new byte[0]);
        frames.flush();
        return records;
    }

    private static Loaded read(Replica replica, DataInputStream frames, Header header, Peer from) {
        Map<String, Long> held = Map.of();
        long added = 0;
        boolean gaps = false;
        Set<String> refused = new HashSet<>();
        try {
            for (byte[] frame = frame(frames); frame.length > 0; frame = frame(frames)) {
                Message message = Wire.decode(frame);
                if (message instanceof Message.Receipt receipt) {
                    held = new HashMap<>(receipt.held());
                    Batches.goBack(held, receipt.wanted());
                } else if (message instanceof Message.Batch batch) {
                    Replica.Taken taken = replica.take(batch.stretches(), from.name(), from.audience());
                    added += taken.added();
                    refused.addAll(taken.refused());
                    gaps |= batch.stretches().stream()
                            .filter(stretch ->
                                    !refused.contains(stretch.stream().id()))
                            .anyMatch(stretch -> replica.held(
                                                    List.of(stretch.stream().id()))
                                            .getOrDefault(stretch.stream().id(), 0L)
                                    < stretch.last());
                }
            }
            return new Loaded(header.station(), added, held, true, gaps, !refused.isEmpty());
        } catch (IOException damaged) {
            return new Loaded(header.station(), added, held, false, gaps, !refused.isEmpty());
        }
    }

    private static Header header(DataInputStream frames) throws IOException {
        BadInputException refusal =
                new BadInputException("This is not a bundle that this version of Riffle reads. Choose the " + EXTENSION
                        + " file that it made.");
        try {
            if (!Arrays.equals(frames.readNBytes(MAGIC.length), MAGIC)) {
                throw refusal;
            }
            return Json.read(new String(frame(frames), UTF_8), Header.class).orElseThrow(() -> refusal);
        } catch (EOFException e) {
            throw refusal;
        }
    }

    private static void frame(DataOutputStream frames, byte[] bytes) throws IOException {
        frames.writeInt(bytes.length);
        frames.write(bytes);
    }

    private static byte[] frame(DataInputStream frames) throws IOException {
        int length = frames.readInt();
        if (length < 0 || length > LARGEST_FRAME) {
            throw new EOFException();
        }
        byte[] bytes = new byte[length];
        frames.readFully(bytes);
        return bytes;
    }
}
