package riffle.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.driver.Tmp117;
import riffle.protocol.mqtt.Login;
import riffle.protocol.record.BadInputException;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;

class SettingsTest {
    private static final String TOML = """
            name = "trap"
            [companion]
            broker = "office.example:8883"
            password = "secret"
            [[button]]
            pin = 17
            species = "Coho"
            mark = "Anal"
            [[button]]
            pin = 27
            species = "chum"
            life_stage = "fry"
            [cone]
            pin = 5
            [display]
            address = 0x3D
            [[thermometer]]
            kind = "tmp117"
            in_water = false
            [[receiver]]
            kind = "biomark"
            port = "/dev/ttyUSB0"
            zone = "-08:00"
            test_tags = ["989.001002504174"]
            [alarms]
            warm_celsius = 20.5
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM"})
    void aFileIsReadAsAnyShellSavesIt(String encoding) throws IOException {
        Settings settings = Settings.read(Files.writeString(
                folder.resolve("station.toml"), TOML.replace("\n", "\r\n"), Charset.forName(encoding)));
        assertThat(settings.companion())
                .isEqualTo(new Login(URI.create("tcp://office.example:8883"), "trap", "secret"));
        assertThat(settings.limits())
                .isEqualTo(new Settings.Limits(20.5, 11.8, Duration.ofMinutes(3), Duration.ofHours(24)));
        assertThat(settings.hardware())
                .isEqualTo(new Hardware(
                        Map.of(17, Fish.of("coho", null, "anal"), 27, Fish.of("chum", LifeStage.FRY, null)),
                        null,
                        null,
                        5,
                        new Hardware.I2c(1, 0x3D),
                        Map.of("air", new Tmp117("air", Reading.Quantity.AIR_CELSIUS, 1, 0x48)),
                        null,
                        List.of(new ReceiverSetup(
                                ReceiverSetup.Kind.BIOMARK,
                                "biomark",
                                "/dev/ttyUSB0",
                                115_200,
                                null,
                                ZoneOffset.ofHours(-8),
                                false,
                                Duration.ofMinutes(130),
                                Set.of("3DD.003BC0FFEE")))));
    }

    @Test
    void theOneWirePinIsRefusedOnlyWhereThereIsAProbe() throws IOException {
        Path file = Files.writeString(folder.resolve("station.toml"), TOML.replace("pin = 5", "pin = 4"));
        assertThat(Settings.read(file).hardware().conePin()).isEqualTo(4);
        Files.writeString(file, Files.readString(file).replace("tmp117", "ds18b20"));
        assertThatThrownBy(() -> Settings.read(file)).hasMessageContaining("pin = 4, which the 1-Wire devices need");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "password =|pasword =|\"pasword\" is not a setting of [companion]",
                "name = \"trap\"|#|name in the top of the file is missing",
                "\"Coho\"|Coho|line 7: this is not valid TOML",
                "pin = 27|pin = 17|Two devices have pin = 17",
                "pin = 5|pin = 27|Two devices have pin = 27",
                "pin = 5|pin = 3|pin = 3, which the I2C devices need",
                "0x3D|0x48|Two devices have address = 0x48 on bus 1",
                "zone =|# zone =|zone in [[receiver]] number 1 is missing",
                "[[receiver]]|[receiver]|in double brackets",
                "tmp117|tmp116|must be \"ds18b20\" or \"tmp117\"",
                "20.5|\"warm\"|warm_celsius in [alarms] must be a number",
                "pin = 27|pin = 40|pin in [[button]] number 2 must be a BCM number",
                "fry|baby|\"baby\" is not a life stage",
                "office.example:8883|http://office|is not a broker's address",
            })
    void aMistakeIsNamed(String right, String wrong, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("station.toml"), TOML.replace(right, wrong));
        assertThatThrownBy(() -> Settings.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("station.toml", message);
    }
}
