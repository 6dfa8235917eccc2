package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.riffle;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A station or companion that cannot start says why, and leaves nothing behind. */
class StartingTest {
    @TempDir
    Path folder;

    @Test
    void misuseEndsWithStatusTwoAndAMessage() {
        riffle("enroll", "a/b", "--data", folder).assertRefused("cannot name a station");
        riffle("serve", "--data", folder, "--port", 70_000).assertRefused("--port must be");
        riffle("station", "--data", folder, "--config", "absent.toml").assertRefused("absent.toml does not exist");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPortInUseIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            riffle("serve", "--data", folder, "--mqtt-port", taken.getLocalPort())
                    .assertRefused("--mqtt-port");
            riffle("station", "--data", folder, "--listen", "127.0.0.1", "--port", taken.getLocalPort())
                    .assertRefused("--port");
        }
    }
}
