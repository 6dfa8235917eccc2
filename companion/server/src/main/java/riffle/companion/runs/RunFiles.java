package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The files that runs were given and made. Each is held once, in parts small enough that no file need fit in memory. */
record RunFiles(RunDatabase database) {
    /** Opens a file afresh each time. */
    interface Source {
        InputStream open() throws IOException;
    }

    private static final int PART = 1 << 20;

    /** Returns its SHA-256. Until a run names it, the next {@link #sweep} removes it. */
    String put(Source source) {
        try (DigestInputStream whole = new DigestInputStream(source.open(), MessageDigest.getInstance("SHA-256"))) {
            whole.transferTo(OutputStream.nullOutputStream());
            String sha256 = HexFormat.of().formatHex(whole.getMessageDigest().digest());
            try (InputStream in = source.open()) {
                int part = 0;
                for (byte[] bytes = in.readNBytes(PART); bytes.length > 0; bytes = in.readNBytes(PART)) {
                    ByteArrayOutputStream packed = new ByteArrayOutputStream();
                    try (OutputStream out = new GZIPOutputStream(packed)) {
                        out.write(bytes);
                    }
                    int number = part++;
                    database.write(sql -> sql.update(
                            "INSERT OR IGNORE INTO content VALUES (?, ?, ?)", sha256, number, packed.toByteArray()));
                }
            }
            return sha256;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    /** Each one's SHA-256, by its path in the run's folder. */
    Map<String, String> of(long run) {
        Map<String, String> files = new TreeMap<>();
        database.list(
                        "SELECT path, sha256 FROM file WHERE run = ?",
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        run)
                .forEach(file -> files.put(file.getKey(), file.getValue()));
        return files;
    }

    void copy(String sha256, OutputStream out) throws IOException {
        for (int part : database.list(
                "SELECT part FROM content WHERE sha256 = ? ORDER BY part", row -> row.getInt(1), sha256)) {
            for (byte[] packed : database.list(
                    "SELECT gzipped FROM content WHERE sha256 = ? AND part = ?",
                    row -> row.getBytes(1),
                    sha256,
                    part)) {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                    in.transferTo(out);
                }
            }
        }
    }

    /** One of the files that every finished run has. */
    String output(long run, String name) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            copy(requireNonNull(of(run).get(RunFolder.OUT + "/" + name)), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString(UTF_8);
    }

    /** Removes what no run names. Nothing may be on its way in. */
    void sweep() {
        database.update("DELETE FROM content WHERE sha256 NOT IN (SELECT sha256 FROM file)");
    }
}
