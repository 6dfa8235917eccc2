package riffle.companion.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/** Where a table goes: standard output, or a file that appears whole or not at all. */
public final class Destination {
    /** Writes to it. */
    public interface Writing<T> {
        void to(T out) throws IOException;
    }

    private Destination() {}

    public static boolean excel(@Nullable Path file) {
        return file != null && file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
    }

    /** To standard output where there is no file. */
    public static void text(@Nullable Path file, PrintWriter standard, Writing<Writer> writing) {
        if (file == null) {
            try {
                writing.to(standard);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return;
        }
        bytes(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            writing.to(writer);
            writer.flush();
        });
    }

    public static void bytes(Path file, Writing<OutputStream> writing) {
        if (Files.isDirectory(file) || file.getFileName().toString().startsWith("journal.db")) {
            throw new BadInputException(file + " is a folder or a journal. Give --out the name of a file to write.");
        }
        boolean device = Files.exists(file) && !Files.isRegularFile(file);
        Path partial = device ? file : file.resolveSibling(file.getFileName() + ".partial");
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                writing.to(out);
            }
            Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(file + " cannot be written: " + e.getMessage());
        } finally {
            if (!device) {
                partial.toFile().delete();
            }
        }
    }
}
