package riffle.protocol.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Text files as editors, shells and spreadsheets save them. */
public final class SavedText {
    private SavedText() {}

    /** Reads UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. */
    public static String decode(byte[] bytes) {
        String text = utf16(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> {
            try {
                return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException notUtf8) {
                return new String(bytes, Charset.forName("windows-1252"));
            }
        });
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Which UTF-16 a file that starts so is in, if either: it has a byte-order mark, or every other byte is zero. */
    public static Optional<Charset> utf16(byte[] start) {
        String first = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (first.matches("fffe.*|((?!00)..00)+")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return first.matches("feff.*|(00(?!00)..)+") ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }
}
