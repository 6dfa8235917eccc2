package riffle.protocol.sync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;

/**
 * A bundle as bytes. After {@link #MAGIC} come frames, each a four-byte length and that many bytes: a header, sync messages,
 * and an empty frame to show that nothing was cut off.
 *
 * <p>In a signed bundle each message is followed by its own signature, so that one cut short still gives what it can. A reader
 * that knows nothing of signatures passes over them, since gzip ignores whatever follows its data.
 */
final class BundleFrames {
    /** The most that is read to learn who sent a bundle. */
    static final int LARGEST_HEADER = 64 << 10;

    private static final byte[] MAGIC = "Riffle bundle 1\n".getBytes(UTF_8);
    private static final int LARGEST_FRAME = 4 << 20;

    record Header(String station, boolean receipt, @Nullable String signature) {
        Header {
            requireNonNull(station);
        }

        boolean signedWith(BundleKey key) {
            return signature != null && same(signature, key.sign(station));
        }
    }

    static final class Writer {
        private final DataOutputStream out;
        private final @Nullable BundleKey key;
        private String signature;

        Writer(OutputStream to, String station, boolean receipt, @Nullable BundleKey key) throws IOException {
            this.out = new DataOutputStream(to);
            this.key = key;
            signature = key == null ? "" : key.sign(station);
            out.write(MAGIC);
            frame(
                    Json.write(new Header(station, receipt, key == null ? null : signature))
                            .getBytes(UTF_8),
                    "");
        }

        void write(Message message) throws IOException {
            byte[] bytes = Wire.encode(message);
            if (key != null) {
                signature = key.sign(signature, bytes);
            }
            frame(bytes, signature);
        }

        void finish() throws IOException {
            out.writeInt(0);
            out.flush();
        }

        private void frame(byte[] bytes, String ending) throws IOException {
            out.writeInt(bytes.length + ending.length());
            out.write(bytes);
            out.writeBytes(ending);
        }
    }

    static final class Reader {
        final Header header;
        private final DataInputStream in;
        private final @Nullable BundleKey key;
        private String signature;

        /** With no key, any signatures go unchecked. */
        Reader(InputStream from, @Nullable BundleKey key) throws IOException {
            this.in = new DataInputStream(from);
            this.key = key;
            header = readHeader(in);
            signature = key == null ? "" : key.sign(header.station());
        }

        /**
         * The next message, or empty at the bundle's proper end.
         *
         * @throws IOException if the rest is missing, damaged or altered
         */
        Optional<Message> next() throws IOException {
            byte[] frame = frame(in, LARGEST_FRAME);
            if (frame.length == 0) {
                return Optional.empty();
            }
            int length = Math.max(0, frame.length - (header.signature() == null ? 0 : BundleKey.SIGNATURE_CHARS));
            byte[] message = Arrays.copyOf(frame, length);
            if (key != null) {
                signature = key.sign(signature, message);
                if (!same(signature, new String(frame, length, frame.length - length, UTF_8))) {
                    throw new IOException("its signature is wrong");
                }
            }
            return Optional.of(Wire.decode(message));
        }
    }

    private BundleFrames() {}

    private static Header readHeader(DataInputStream in) throws IOException {
        BadInputException refusal =
                new BadInputException("This is not a bundle that this version of Riffle reads. Choose the "
                        + Bundle.EXTENSION + " file that it made.");
        try {
            if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
                throw refusal;
            }
            byte[] header = frame(in, LARGEST_HEADER - MAGIC.length - Integer.BYTES);
            return Json.read(new String(header, UTF_8), Header.class).orElseThrow(() -> refusal);
        } catch (EOFException e) {
            throw refusal;
        }
    }

    private static byte[] frame(DataInputStream in, int largest) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > largest) {
            throw new EOFException();
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }

    private static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }
}
