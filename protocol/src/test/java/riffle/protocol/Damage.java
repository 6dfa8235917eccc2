package riffle.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** What a failing card does to a file. */
public final class Damage {
    public static final int PAGE = 4096;

    private Damage() {}

    /** Pages are numbered from 0. */
    public static void page(Path file, long page, Random random) throws IOException {
        byte[] noise = new byte[PAGE];
        random.nextBytes(noise);
        overwrite(file, page * PAGE, noise);
    }

    public static void pagesHolding(Path file, String text) throws IOException {
        for (int at : places(file, text)) {
            page(file, at / PAGE, new Random(at));
        }
    }

    /** A change that SQLite cannot see. */
    public static void rewrite(Path file, String text, String sameLength) throws IOException {
        for (int at : places(file, text)) {
            overwrite(file, at, sameLength.getBytes(ISO_8859_1));
        }
    }

    private static List<Integer> places(Path file, String text) throws IOException {
        List<Integer> places = Pattern.compile(Pattern.quote(text))
                .matcher(Files.readString(file, ISO_8859_1))
                .results()
                .map(match -> match.start())
                .toList();
        assertThat(places).as(text).isNotEmpty();
        return places;
    }

    private static void overwrite(Path file, long at, byte[] bytes) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(at);
            open.write(bytes);
        }
    }
}
