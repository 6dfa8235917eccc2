package riffle.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, whatever ends them. A file with no UTF-16 in it is decoded line by line, as UTF-8 where it
 * can be, so that one damaged line does not spoil the accents of the rest.
 */
final class TextLines implements Closeable {
    record Raw(long number, String text, boolean ended) {}

    private final Reader in;
    private final boolean wide;
    private final Charset codePage;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final char[] buffer = new char[1 << 16];
    private final StringBuilder start = new StringBuilder();
    private int next;
    private int filled;
    private long number;
    private long chars;
    private boolean afterReturn;
    private long firstInCodePage;

    /** {@code wide} is the file's UTF-16, if it is in one. */
    TextLines(InputStream bytes, @Nullable Charset wide, Charset codePage) {
        this.wide = wide != null;
        this.codePage = codePage;
        this.in = new InputStreamReader(bytes, requireNonNullElse(wide, StandardCharsets.ISO_8859_1));
    }

    /** Null at the end. A line beyond the limit is returned unfinished, for the caller to refuse. */
    @Nullable
    Raw read() throws IOException {
        start.setLength(0);
        while (start.length() <= InputFile.LONGEST_LINE && fill()) {
            if (afterReturn && buffer[next] == '\n') {
                next++;
            }
            afterReturn = false;
            int from = next;
            int bits = 0;
            while (next < filled && buffer[next] != '\n' && buffer[next] != '\r') {
                bits |= buffer[next++];
            }
            if (next < filled) {
                String text = start.isEmpty()
                        ? new String(buffer, from, next - from)
                        : start.append(buffer, from, next - from).toString();
                afterReturn = buffer[next++] == '\r';
                return line(text, bits < 0x80 && start.isEmpty(), true);
            }
            start.append(buffer, from, next - from);
        }
        // Ctrl-Z ends a file saved by DOS programs.
        return start.isEmpty() ? null : line(start.toString().replace("\u001a", ""), false, false);
    }

    long bytesRead() {
        return wide ? 2 * chars : chars;
    }

    /** The first line so far that was not Unicode; 0 for none. */
    long firstInCodePage() {
        return firstInCodePage;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean fill() throws IOException {
        if (next >= filled) {
            filled = Math.max(0, in.read(buffer));
            chars += filled;
            next = 0;
        }
        return filled > 0;
    }

    private Raw line(String raw, boolean ascii, boolean ended) {
        number++;
        if (ascii) {
            return new Raw(number, raw, ended);
        }
        String text = wide ? raw : decoded(raw.getBytes(StandardCharsets.ISO_8859_1));
        return new Raw(number, text.startsWith("\uFEFF") ? text.substring(1) : text, ended);
    }

    private String decoded(byte[] bytes) {
        try {
            return utf8.decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            firstInCodePage = firstInCodePage == 0 ? number : firstInCodePage;
            return codePage.newEncoder().maxBytesPerChar() > 1 ? new String(bytes, codePage) : mixed(bytes);
        }
    }

    /** One stray byte must not spoil the accents beside it. */
    private String mixed(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        utf8.reset();
        while (utf8.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, codePage));
        }
        return out.flip().toString();
    }
}
