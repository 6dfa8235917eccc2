package riffle.fieldbook.imports;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.UploadedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import riffle.files.intake.Intake;
import riffle.files.table.Findings;
import riffle.protocol.record.BadInputException;

/** Files that wait on disk between their preview and their import. Only the last few sets are kept. */
public final class Uploads implements AutoCloseable {
    private static final int MOST_SETS = 4;

    private final Map<String, List<Intake.Source>> sets = new LinkedHashMap<>();

    /** Returns the token by which they are found again. */
    String keep(List<UploadedFile> files) {
        List<Intake.Source> sources = new ArrayList<>();
        try {
            for (UploadedFile file : files) {
                if (!file.filename().isEmpty() || file.size() > 0) {
                    Path path = Files.createTempFile("riffle-upload", "");
                    // The name is only ever shown, and is never a path here.
                    String name = Findings.quote(file.filename().replaceFirst("^.*[/\\\\]", ""));
                    sources.add(new Intake.Source(path, name.isBlank() ? "upload" : name, false));
                    try (InputStream content = file.content();
                            OutputStream out = Files.newOutputStream(path)) {
                        content.transferTo(out);
                    }
                }
            }
        } catch (IOException e) {
            delete(sources);
            throw new BadInputException("The file could not be kept: " + e.getMessage() + ". Is the disk full?");
        }
        if (sources.isEmpty()) {
            throw new BadInputException("Choose a file first.");
        }
        return add(sources);
    }

    synchronized List<Intake.Source> files(String token) {
        List<Intake.Source> files = sets.get(token);
        if (files == null) {
            throw new BadInputException(
                    "Those files are no longer waiting. See the list of imports, and choose them again if they are not in it.");
        }
        return files;
    }

    synchronized void drop(String token) {
        delete(requireNonNullElse(sets.remove(token), List.of()));
    }

    @Override
    public synchronized void close() {
        List.copyOf(sets.keySet()).forEach(this::drop);
    }

    private synchronized String add(List<Intake.Source> sources) {
        if (sets.size() >= MOST_SETS) {
            drop(sets.keySet().iterator().next());
        }
        String token = UUID.randomUUID().toString();
        sets.put(token, sources);
        return token;
    }

    private static void delete(List<Intake.Source> sources) {
        sources.forEach(source -> source.path().toFile().delete());
    }
}
