package riffle.pi.board;

import com.pi4j.boardinfo.datareader.BoardCodeReader;
import com.pi4j.boardinfo.definition.BoardModel;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Has Pi4J accept any Raspberry Pi. Pi4J 2.8 loads its gpiod library only on a revision or model that it lists, though
 * it then finds the pins by the chip's label and makes no use of the model.
 */
final class PiModel {
    /** Where the kernel gives the board's name. */
    static final Path FILE = Path.of("/proc/device-tree/model");

    private PiModel() {}

    /** Throws if neither Pi4J nor the name in {@code modelFile} shows this machine to be a Pi. */
    static synchronized void recognise(Path modelFile) throws IOException {
        if (BoardInfoHelper.runningOnRaspberryPi()) {
            return;
        }
        if (!Files.isReadable(modelFile)
                || !Files.readString(modelFile, StandardCharsets.ISO_8859_1).startsWith("Raspberry Pi")) {
            throw new IOException("this is not a Raspberry Pi; start with --simulate to try them here");
        }
        Path listed = Files.createTempFile("riffle-model", null);
        try {
            BoardCodeReader.setModelFilePath(
                    Files.writeString(listed, BoardModel.MODEL_4_B.getLabel()).toString());
            BoardInfoHelper.reinitialize();
        } finally {
            BoardCodeReader.setModelFilePath(FILE.toString());
            Files.delete(listed);
        }
    }
}
