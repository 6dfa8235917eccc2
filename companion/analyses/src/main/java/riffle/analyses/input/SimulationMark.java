package riffle.analyses.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The words with which a simulator begins the README.txt of its folder, so that its data are never taken for real. */
public final class SimulationMark {
    public static final String WORDS = "SIMULATED DATA";

    private SimulationMark() {}

    public static boolean isOn(Path file) {
        try (InputStream start = Files.newInputStream(file)) {
            return file.endsWith("README.txt") && new String(start.readNBytes(WORDS.length()), UTF_8).equals(WORDS);
        } catch (IOException none) {
            return false;
        }
    }
}
