package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.testing.CommandOutcome;

/** riffle-station-setup, against stand-ins for the Pi's own tools, which only note what they are asked. */
class SetUpScriptTest {
    private static final String PASSWORD = "cold $(wet) \"hands\" \\n";

    @TempDir
    Path folder;

    private Path asked;

    @BeforeEach
    void standIn() throws IOException {
        asked = folder.resolve("asked");
        Files.createDirectory(folder.resolve("tools"));
        tool("id", "echo 0");
        for (String name : List.of("raspi-config", "nmcli", "adduser")) {
            tool(name, "printf '[%s]' \"$@\" >>'" + asked + "'");
        }
    }

    @Test
    void itTurnsOnBothBusesAndAHotspotWhoseNamesLeadToTheStation() throws Exception {
        assertThat(run(PASSWORD, "ca").succeeded()).contains("http://10.42.0.1:8081/");
        assertThat(asked)
                .content()
                .contains(
                        "[do_i2c][0]",
                        "[do_onewire][0]",
                        "[do_wifi_country][CA]",
                        "[ssid][Top trap]",
                        "[wifi-sec.psk][" + PASSWORD + "]");
        assertThat(folder.resolve("etc/NetworkManager/dnsmasq-shared.d/riffle.conf"))
                .content()
                .contains("address=/#/10.42.0.1");
        Path file = folder.resolve("var/lib/riffle-station/hotspot.toml");
        JsonNode hotspot = new TomlMapper().readTree(file.toFile());
        assertThat(hotspot.path("name").asText()).isEqualTo("Top trap");
        assertThat(hotspot.path("password").asText()).isEqualTo(PASSWORD);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @CsvSource({
        "uk, wet hands, the United Kingdom is GB",
        "XQ, wet hands, XQ is not a country",
        "CA, short, not 8 to 63",
        "CA, rivière bleue, cannot hold accents"
    })
    void aMistakeIsExplainedBeforeAnythingIsChanged(String country, String password, String message) throws Exception {
        CommandOutcome outcome = run(password, country);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).contains(message);
        assertThat(asked).doesNotExist();
    }

    @Test
    void aStepThatFailsInSilenceIsNamed() throws Exception {
        tool("raspi-config", "[ \"$2\" != do_wifi_country ]");
        CommandOutcome outcome = run(PASSWORD, "GB");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).contains("Could not set the Wi-Fi country to GB");
    }

    private CommandOutcome run(String password, String country) throws Exception {
        return Program.run(
                Map.of("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"), "DESTDIR", folder.toString()),
                password + "\n",
                Path.of("package/station/riffle-station-setup").toAbsolutePath(),
                country,
                "Top trap");
    }

    private void tool(String name, String script) throws IOException {
        Path tool = Files.writeString(folder.resolve("tools").resolve(name), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(tool, PosixFilePermissions.fromString("rwx------"));
    }
}
