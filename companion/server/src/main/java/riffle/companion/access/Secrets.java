package riffle.companion.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Random secrets, and the slow hash of those that people choose. */
public final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int KIB = 19_456;
    private static final int PASSES = 2;

    private Secrets() {}

    /** 160 bits: too many to guess, so a plain digest is enough to store. */
    public static String fresh() {
        byte[] bytes = new byte[20];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    public static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    /** Argon2id, with its costs and salt written in front so that the costs can rise later. */
    static String hash(String password) {
        return hash(password, KIB, PASSES, fresh());
    }

    static boolean matches(String password, String hash) {
        String[] parts = hash.split(":", -1);
        return same(hash, hash(password, Integer.parseInt(parts[1]), Integer.parseInt(parts[2]), parts[3]));
    }

    private static String hash(String password, int kib, int passes, String salt) {
        Argon2BytesGenerator argon = new Argon2BytesGenerator();
        argon.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withMemoryAsKB(kib)
                .withIterations(passes)
                .withSalt(salt.getBytes(UTF_8))
                .build());
        byte[] hash = new byte[32];
        // Keyboards differ in how they spell an accent.
        argon.generateBytes(Normalizer.normalize(password, Normalizer.Form.NFC).getBytes(UTF_8), hash);
        return "argon2id:" + kib + ":" + passes + ":" + salt + ":"
                + HexFormat.of().formatHex(hash);
    }
}
