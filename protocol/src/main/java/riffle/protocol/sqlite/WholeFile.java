package riffle.protocol.sqlite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Writes a file that only its owner can read, and that is on disk whole or not there at all, whenever the power fails. */
public final class WholeFile {
    /** Writes what the file is to hold. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    public static void write(Path file, String text) throws IOException {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    public static void write(Path file, Content content) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Path partial = Files.createTempFile(folder, "." + file.getFileName(), ".partial");
        try {
            try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
                OutputStream buffered = new BufferedOutputStream(out);
                content.writeTo(buffered);
                buffered.flush();
                out.getFD().sync();
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            syncNames(folder);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** A renaming lasts only once its folder is on disk. Windows cannot be asked. */
    public static void syncNames(Path folder) throws IOException {
        if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
            try (FileChannel names = FileChannel.open(folder)) {
                names.force(true);
            }
        }
    }
}
