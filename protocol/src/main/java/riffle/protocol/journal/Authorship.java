package riffle.protocol.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import riffle.protocol.sqlite.Sql;

/**
 * What a companion takes from a station: its own streams, and others' records only as the companion gave them out.
 *
 * <p>Each shared record leaves the companion with a seal, an HMAC that only the companion can make. So a companion restored from
 * an old backup can take its study back from any station, and no station can alter a record or write in another's name.
 */
public final class Authorship {
    /** The source of a stream that came back under seal, and whose writer has yet to be heard from. */
    static final String RETURNED = "";

    private static final String HMAC = "HmacSHA256";
    private static final int SEAL_BYTES = 12;

    /** Its writer and its source as they are held. */
    private record Known(String writer, @Nullable String source, String audience) {}

    private final SecretKeySpec secret;
    private final Predicate<String> taken;
    private final boolean believing;

    /** {@code taken} says whether a name is the companion's, or that of a station that has ever been enrolled. */
    public Authorship(String secret, Predicate<String> taken) {
        this(secret, taken, false);
    }

    private Authorship(String secret, Predicate<String> taken, boolean believing) {
        this.secret = new SecretKeySpec(secret.getBytes(UTF_8), HMAC);
        this.taken = taken;
        this.believing = believing;
    }

    /** For a companion that has lost its secret along with its records: it takes every seal to be good. */
    public static Authorship believing(String secret) {
        return new Authorship(secret, name -> true, true);
    }

    /** A station may have counted under another name before it was enrolled. Such a stream is that of the station that first sent it. */
    boolean owns(Sql sql, String station, String audience, StreamHeader stream) {
        Known known = sql.first(
                        "SELECT writer, source, audience FROM stream WHERE id = ?",
                        row -> new Known(row.getString(1), row.getString(2), row.getString(3)),
                        stream.id())
                .orElse(null);
        // A clock fix moves the times of its whole boot.
        if (known == null
                && sql.number("SELECT 1 FROM stream WHERE boot = ? AND writer <> ?", stream.boot(), stream.writer())
                        > 0) {
            return false;
        }
        String writer = known == null ? stream.writer() : known.writer();
        return writer.equalsIgnoreCase(station)
                || (!taken.test(writer)
                        && (known == null
                                || station.equals(known.source())
                                || (RETURNED.equals(known.source())
                                        && known.audience().equals(audience))));
    }

    List<String> seals(Replica.Stretch stretch, String audience) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(secret);
            String stream = Json.write(List.of(stretch.stream(), audience));
            return LongStream.rangeClosed(stretch.first(), stretch.last())
                    .mapToObj(sequence ->
                            mac.doFinal((stream + sequence + "\n" + stretch.record(sequence)).getBytes(UTF_8)))
                    .map(whole -> Base64.getEncoder().encodeToString(Arrays.copyOf(whole, SEAL_BYTES)))
                    .toList();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + HMAC, e);
        }
    }

    boolean sealed(Replica.Stretch stretch, List<Long> sequences, String audience) {
        List<String> right = seals(stretch, audience);
        return believing
                || sequences.stream()
                        .allMatch(sequence -> MessageDigest.isEqual(
                                stretch.seal(sequence).getBytes(UTF_8),
                                right.get((int) (sequence - stretch.first())).getBytes(UTF_8)));
    }
}
