package riffle.pi.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.instruments.sensor.Ds18b20;
import riffle.pi.board.MockedBoard;
import riffle.pi.board.PiBoard;
import riffle.protocol.station.Reading;
import riffle.protocol.station.Reading.Quantity;

class DriversTest {
    private Path oneWire;
    private MockedBoard board;

    @BeforeEach
    void wire(@TempDir Path folder) {
        oneWire = folder;
        board = new MockedBoard(folder);
    }

    @Test
    void aPinPulledLowIsOnePressAndOneStuckAtStartIsNone() {
        List<Integer> presses = new CopyOnWriteArrayList<>();
        Switches switches = new Switches(board, Set.of(17), 18, presses::add);
        board.lines.grounded.add(17);
        try (Supervised running = new Supervised("pins", switches)) {
            awaitState(running, "closed now: [17]");
            board.lines.grounded.remove(17);
            awaitState(running, "all open");
            assertThat(presses).isEmpty();
            board.lines.grounded.add(17);
            awaitState(running, "closed now");
            assertThat(presses).containsExactly(17);

            switches.beep(2);
            await().untilAsserted(
                            () -> assertThat(board.lines.outputChanges).containsExactly(true, false, true, false));
        }
    }

    @Test
    void aBusyPinIsNamedAndThePinsWorkOnceItIsFree() {
        List<Integer> presses = new CopyOnWriteArrayList<>();
        board.lines.heldByOthers.add(27);
        try (Supervised running = new Supervised("pins", new Switches(board, Set.of(17, 27), 18, presses::add))) {
            awaitState(running, "pin 27 is in use");
            board.lines.heldByOthers.clear();
            awaitState(running, "all open");
            board.lines.grounded.add(27);
            awaitState(running, "closed now: [27]");
        }
        assertThat(presses).containsExactly(27);
        assertThat(board.lines.held).isEmpty();
        assertThat(board.lines.outputChanges).as("the beeper is left off").containsExactly(false);
    }

    @Test
    void theDisplayIsFoundAtTheOtherUsualAddress() {
        board.emptyAddresses = Set.of(0x3C, 0x3D);
        try (Supervised running = new Supervised("display", new Ssd1306(board, 1, 0x3C, () -> List.of("12 coho")))) {
            awaitState(running, "nothing answers at address 0x3C or 0x3D");
            board.emptyAddresses = Set.of(0x3C);
            awaitState(running, "12 coho");
            assertThat(board.chip.device()).isEqualTo(0x3D);
        }
    }

    /** The rows of table 7-1 in TI's data sheet. */
    @ParameterizedTest
    @CsvSource({"0xF380, -25", "0xFFFF, -0.0078125", "0x0000, 0", "0x0010, 0.125", "0x0C80, 25"})
    void aTmp117ReadsAsItsDataSheetSays(int word, double celsius) throws IOException {
        board.registers.putAll(Map.of(0x0F, 0x1117, 0x00, word));
        assertThat(new Tmp117("t", Quantity.WATER_CELSIUS, 1, 0x48).read(board))
                .extracting(Reading::value)
                .containsExactly(celsius);
    }

    @Test
    void aTmp117ThatIsAbsentUnreadyOrAnotherChipGivesNoReading() {
        Sensor sensor = new Tmp117("t", Quantity.WATER_CELSIUS, 1, 0x48);
        assertThatThrownBy(() -> sensor.read(board)).hasMessageContaining("nothing answers at address 0x48");
        board.registers.putAll(Map.of(0x0F, 0x0117, 0x00, 0x8000));
        assertThatThrownBy(() -> sensor.read(board)).hasMessageContaining("just powered up");
        board.registers.put(0x0F, 0x0075);
        assertThatThrownBy(() -> sensor.read(board)).hasMessageContaining("not a TMP117");
    }

    @Test
    void anIna219GivesTheBatterysVoltsAndSignedAmps() throws IOException {
        Sensor sensor = new Ina219("battery", 1, 0x40, 0.1);
        // 3,000 x 4 mV with the conversion-ready bit set, and -2,000 x 10 µV.
        board.registers.putAll(Map.of(0x00, 0x399F, 0x01, 0xF830, 0x02, 0x5DC2));
        assertThat(sensor.read(board)).extracting(Reading::value).containsExactly(11.98, -0.2);
        board.registers.put(0x01, 0x7D00);
        assertThat(sensor.read(board))
                .as("a saturated shunt gives no current")
                .extracting(Reading::quantity)
                .containsExactly(Quantity.BATTERY_VOLTS);
    }

    @Test
    void theDisplayIsSetUpAndSentAWholeFrameThroughPi4j() throws IOException {
        Ssd1306.show(board.i2c(1, 0x3C), List.of("", "1"));
        byte[] sent = new byte[4096];
        int length = board.chip.read(sent, 0, sent.length);
        String hex = HexFormat.of().formatHex(sent, 0, length);

        assertThat(hex).startsWith("00a83f").contains("8d14", "2000af21007f220007" + "40");
        assertThat(hex.substring(hex.indexOf("220007") + 6))
                .hasSize(2 * 32 * 33)
                .as("the digit 1, at the start of page 2")
                .contains("40" + "00427f4000" + "00".repeat(27));
    }

    @Test
    void aProbeThatDropsOffTheBusIsReportedAndPickedUpAgain() throws IOException {
        List<Reading> readings = new CopyOnWriteArrayList<>();
        Sensor probe = new Ds18b20Probe("water", Quantity.WATER_CELSIUS, null);
        try (Supervised running =
                new Supervised("water", probe.every(Duration.ofMillis(20), board, readings::addAll))) {
            awaitState(running, "no probe is on the 1-Wire bus");
            Path file =
                    Files.createDirectory(oneWire.resolve("28-0000075a1b2c")).resolve("w1_slave");
            Files.writeString(file, Ds18b20.file(0));
            awaitState(running, "0.0 °C");
            Files.writeString(file, Ds18b20.file(85));
            awaitState(running, "power-up");
            Files.delete(file);
            awaitState(running, "is not on the bus");
        }
        assertThat(readings).extracting(Reading::value).containsOnly(0.0);
    }

    @Test
    void offAPiTheRealPinsSaySoAndAreNotMocked() {
        assumeTrue(!Files.exists(Path.of("/proc/device-tree/model")), "This machine may be a Pi");
        try (Supervised running = new Supervised("pins", new Switches(new PiBoard(), Set.of(17), null, pin -> {}))) {
            awaitState(running, "not a Raspberry Pi");
        }
    }

    @Property(tries = 300, seed = "17")
    void fivePressesASecondWithTenMillisecondsOfBounceCountExactly(@ForAll long seed) {
        Random random = new Random(seed);
        int presses = 1 + random.nextInt(30);
        int heldMs = 40 + random.nextInt(120);
        Debouncer debouncer = new Debouncer();
        int counted = 0;
        for (int ms = random.nextInt(Switches.IDLE_POLL_MS) - 100;
                ms < presses * 200;
                ms += debouncer.moving() ? Switches.MOVING_POLL_MS : Switches.IDLE_POLL_MS) {
            int into = ms % 200;
            boolean bouncing = ms >= 0 && (into < 10 || (into >= heldMs && into < heldMs + 10));
            counted += debouncer.pressed(bouncing ? random.nextBoolean() : (ms >= 0 && into < heldMs)) ? 1 : 0;
        }
        assertThat(counted).isEqualTo(presses);
    }

    private static void awaitState(Supervised running, String text) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(
                                running.state().map(Supervised.State::text).orElse(""))
                        .contains(text));
    }
}
