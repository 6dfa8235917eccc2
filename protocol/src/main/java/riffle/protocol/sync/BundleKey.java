package riffle.protocol.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.slf4j.LoggerFactory;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.WholeFile;

/**
 * What a station signs its bundles with. It is the digest of the station's password, which the companion already holds, so a
 * station needs no new enrolment and a revoked password signs nothing.
 */
public final class BundleKey {
    /** A signature is an HMAC-SHA256 in hex. */
    static final int SIGNATURE_CHARS = 64;

    private static final String FILE = "bundle.key";
    private static final String HMAC = "HmacSHA256";

    private final String digest;

    public BundleKey(String passwordDigest) {
        this.digest = passwordDigest;
    }

    /** Saves the key in a station's folder, for commands that pack a bundle without reading the station's settings. */
    public static void keep(Path folder, String password) {
        String digest = Text.digest(password);
        try {
            if (keptIn(folder).filter(kept -> kept.digest.equals(digest)).isEmpty()) {
                WholeFile.write(folder.resolve(FILE), digest);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(BundleKey.class)
                    .warn("This station's bundles will need an admin to accept them: {}", e.getMessage());
        }
    }

    static Optional<BundleKey> keptIn(Path folder) {
        try {
            return Optional.of(Files.readString(folder.resolve(FILE)))
                    .filter(digest -> digest.matches("[0-9a-f]{64}"))
                    .map(BundleKey::new);
        } catch (IOException absentOrUnreadable) {
            return Optional.empty();
        }
    }

    /** The signature in a bundle's header. */
    String sign(String station) {
        return sign("Riffle bundle from ", station.getBytes(UTF_8));
    }

    /** Each signature covers the one before, so frames cannot be reordered or moved to another bundle. */
    String sign(String previous, byte[] message) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(digest.getBytes(UTF_8), HMAC));
            mac.update(previous.getBytes(UTF_8));
            return HexFormat.of().formatHex(mac.doFinal(message));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java has " + HMAC, e);
        }
    }
}
