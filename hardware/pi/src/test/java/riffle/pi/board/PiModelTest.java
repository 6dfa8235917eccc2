package riffle.pi.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.pi4j.boardinfo.util.BoardInfoHelper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PiModelTest {
    @AfterEach
    void forgetTheBoard() {
        BoardInfoHelper.reinitialize();
    }

    @Test
    void aPiThatPi4jDoesNotListIsAcceptedAndAnotherBoardIsNot(@TempDir Path folder) throws IOException {
        assumeFalse(BoardInfoHelper.runningOnRaspberryPi(), "This machine is a Pi");
        Path model = Files.writeString(folder.resolve("model"), "Radxa ROCK 5B\0");
        assertThatThrownBy(() -> PiModel.recognise(model)).hasMessageContaining("not a Raspberry Pi");

        PiModel.recognise(Files.writeString(model, "Raspberry Pi Compute Module 5 Lite Rev 1.0\0"));
        assertThat(BoardInfoHelper.runningOnRaspberryPi()).isTrue();
    }
}
