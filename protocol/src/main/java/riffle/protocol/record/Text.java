package riffle.protocol.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rules for the names and notes that people type. */
public final class Text {
    private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
    private static final int LONGEST_NAME = 120;
    private static final int LONGEST_NOTE = 2000;

    private Text() {}

    /** The form in which two names are compared, so that case and spacing make no difference. */
    public static String key(String name) {
        return tidy(name).toLowerCase(Locale.ROOT);
    }

    public static String name(String what, @Nullable String text) {
        String name = optionalName(what, text);
        if (name == null) {
            throw new BadInputException(what + " is needed.");
        }
        return name;
    }

    public static @Nullable String optionalName(String what, @Nullable String text) {
        return limited(what, text, LONGEST_NAME);
    }

    public static @Nullable String note(String what, @Nullable String text) {
        return limited(what, text, LONGEST_NOTE);
    }

    /** An enum constant as it is spelled in files and forms: {@code plus_count}. */
    public static String code(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** An enum constant as it is spelled in a sentence: {@code plus count}. */
    public static String words(Enum<?> constant) {
        return code(constant).replace('_', ' ');
    }

    public static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    /** An option as plain text names it, in JSON and at a terminal. A page puts its own words in place of this. */
    public static String option(String name) {
        return "--" + name;
    }

    /** The SHA-256 of a text, in hex. */
    public static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    private static @Nullable String limited(String what, @Nullable String text, int longest) {
        String tidy = text == null ? "" : tidy(text);
        if (tidy.length() > longest) {
            throw new BadInputException(what + " is too long. Keep it to " + longest + " characters.");
        }
        return tidy.isEmpty() ? null : tidy;
    }

    /** One line, with single spaces and accents in their composed form. */
    public static String tidy(String text) {
        return SPACING.matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
    }
}
