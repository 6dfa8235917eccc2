package riffle.station;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.SimulatedBoard;
import riffle.pi.driver.Ds18b20Probe;
import riffle.pi.driver.Ina219;
import riffle.pi.driver.Sensor;
import riffle.pi.driver.Ssd1306;
import riffle.pi.driver.Tmp117;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;

/**
 * What is wired to a station.
 *
 * @param buttons the fish that each BCM pin counts
 * @param sensors by name
 */
record Hardware(
        Map<Integer, Fish> buttons,
        @Nullable Integer undoPin,
        @Nullable Integer beeperPin,
        @Nullable Integer conePin,
        @Nullable I2c display,
        Map<String, Sensor> sensors,
        @Nullable Port gps,
        List<ReceiverSetup> receivers) {

    record I2c(int bus, int address) {}

    record Port(String path, int baud) {}

    /** The I2C bus that is on the pin header. */
    private static final int HEADER_BUS = 1;

    private static final Set<Integer> I2C_PINS = Set.of(2, 3);
    private static final Set<Integer> ONE_WIRE_PINS = Set.of(4);

    static final Hardware NONE = new Hardware(Map.of(), null, null, null, null, Map.of(), null, List.of());

    /** What {@code --simulate} stands in with where nothing is configured. */
    static final Hardware SAMPLE = new Hardware(
            Map.of(17, Fish.of("coho", null, null), 27, Fish.of("steelhead", null, null)),
            22,
            18,
            null,
            new I2c(1, Ssd1306.USUAL_ADDRESS),
            Map.of(
                    "water",
                    new Ds18b20Probe("water", Reading.Quantity.WATER_CELSIUS, null),
                    "battery",
                    new Ina219("battery", 1, Ina219.USUAL_ADDRESS, 0.1)),
            null,
            List.of());

    Hardware {
        buttons = Collections.unmodifiableMap(new TreeMap<>(buttons));
        sensors = Collections.unmodifiableMap(new TreeMap<>(sensors));
        receivers = List.copyOf(receivers);
        List<Integer> pins = Stream.concat(
                        buttons.keySet().stream(),
                        Stream.of(undoPin, beeperPin, conePin).filter(Objects::nonNull))
                .toList();
        List<I2c> chips = Stream.concat(
                        Stream.ofNullable(display), sensors.values().stream().flatMap(Hardware::chip))
                .toList();
        once("pin", pins.stream());
        once(
                "address",
                chips.stream().map(chip -> String.format(Locale.ROOT, "0x%02X on bus %d", chip.address(), chip.bus())));
        if (chips.stream().anyMatch(chip -> chip.bus() == HEADER_BUS)) {
            leaveFree(pins, I2C_PINS, "I2C");
        }
        if (sensors.values().stream().anyMatch(Ds18b20Probe.class::isInstance)) {
            leaveFree(pins, ONE_WIRE_PINS, "1-Wire");
        }
        once("name", Stream.concat(sensors.keySet().stream(), receivers.stream().map(ReceiverSetup::name)));
        once(
                "port",
                Stream.concat(
                                Stream.ofNullable(gps).map(Port::path),
                                receivers.stream().map(ReceiverSetup::port))
                        .filter(port -> !port.equals(SimulatedBoard.PORT)));
    }

    static Hardware read(Section toml) {
        List<Section> buttonTables = toml.tables("button", "pin", "species", "life_stage", "mark");
        once("pin", buttonTables.stream().map(Section::pin));
        Map<Integer, Fish> buttons = buttonTables.stream()
                .collect(Collectors.toMap(
                        Section::pin,
                        button -> Fish.of(
                                button.required("species"),
                                button.text("life_stage").map(LifeStage::parse).orElse(null),
                                button.text("mark").orElse(null))));

        List<Map.Entry<String, Sensor>> sensors = new ArrayList<>();
        toml.tables("thermometer", "kind", "name", "in_water", "id", "bus", "address")
                .forEach(table -> sensors.add(thermometer(table)));
        toml.table("battery", "bus", "address", "shunt_ohms").ifPresent(table -> {
            I2c at = i2c(table, Ina219.USUAL_ADDRESS);
            sensors.add(Map.entry(
                    "battery",
                    new Ina219("battery", at.bus(), at.address(), table.number("shunt_ohms", 0.0001, 10, 0.1))));
        });
        once("name", sensors.stream().map(Map.Entry::getKey));

        Function<String, @Nullable Integer> pin =
                name -> toml.table(name, "pin").map(Section::pin).orElse(null);
        return new Hardware(
                buttons,
                pin.apply("undo"),
                pin.apply("beeper"),
                pin.apply("cone"),
                toml.table("display", "bus", "address")
                        .map(table -> i2c(table, Ssd1306.USUAL_ADDRESS))
                        .orElse(null),
                sensors.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                toml.table("gps", "port", "baud")
                        .map(table -> new Port(table.required("port"), baud(table, 9600)))
                        .orElse(null),
                toml
                        .tables(
                                "receiver",
                                "kind",
                                "name",
                                "port",
                                "baud",
                                "serial",
                                "zone",
                                "rs485",
                                "silent_minutes",
                                "test_tags")
                        .stream()
                        .map(Hardware::receiver)
                        .toList());
    }

    /** Adds receivers given on the command line as {@code KIND:PORT}. */
    Hardware with(List<String> specs) {
        List<ReceiverSetup> all = new ArrayList<>(receivers);
        for (String spec : specs) {
            String[] parts = spec.split(":", 2);
            if (parts.length < 2 || parts[1].isEmpty()) {
                throw new BadInputException(
                        "--receiver " + spec + " needs a kind and a port, as in vr2c:/dev/ttyUSB0.");
            }
            ReceiverSetup.Kind kind = kind(parts[0]);
            long others =
                    all.stream().filter(receiver -> receiver.kind() == kind).count();
            all.add(ReceiverSetup.usual(kind, Text.code(kind) + (others == 0 ? "" : "-" + (others + 1)), parts[1]));
        }
        return new Hardware(buttons, undoPin, beeperPin, conePin, display, sensors, gps, all);
    }

    Set<Integer> inputPins() {
        return Stream.concat(
                        buttons.keySet().stream(), Stream.of(undoPin, conePin).filter(Objects::nonNull))
                .collect(Collectors.toSet());
    }

    private static Map.Entry<String, Sensor> thermometer(Section table) {
        boolean water = table.flag("in_water", true);
        String name = table.text("name").orElse(water ? "water" : "air");
        Reading.Quantity quantity = water ? Reading.Quantity.WATER_CELSIUS : Reading.Quantity.AIR_CELSIUS;
        String id = table.text("id").orElse(null);
        if (id != null && !id.matches("28-[0-9a-f]{12}")) {
            throw table.mistake("id", "must be 28- and twelve hex digits, as under /sys/bus/w1/devices");
        }
        I2c at = i2c(table, Tmp117.USUAL_ADDRESS);
        return Map.entry(
                name,
                switch (Text.key(table.required("kind"))) {
                    case "ds18b20" -> new Ds18b20Probe(name, quantity, id);
                    case "tmp117" -> new Tmp117(name, quantity, at.bus(), at.address());
                    default -> throw table.mistake("kind", "must be \"ds18b20\" or \"tmp117\"");
                });
    }

    private static ReceiverSetup receiver(Section table) {
        ReceiverSetup.Kind kind = kind(table.required("kind"));
        ZoneId zone;
        try {
            // A Biomark prints no zone, and a wrong guess would shift every detection.
            zone = kind == ReceiverSetup.Kind.BIOMARK ? ZoneId.of(table.required("zone")) : ZoneOffset.UTC;
        } catch (DateTimeException e) {
            throw table.mistake("zone", "must be what its clock keeps, such as \"-08:00\" or \"UTC\"");
        }
        if (kind != ReceiverSetup.Kind.BIOMARK && table.text("zone").isPresent()) {
            throw table.mistake("zone", "is only for a Biomark; the others keep UTC");
        }
        return new ReceiverSetup(
                kind,
                Text.name("A receiver's name", table.text("name").orElse(Text.code(kind))),
                table.required("port"),
                baud(table, kind.usualBaud),
                table.text("serial").orElse(null),
                zone,
                table.flag("rs485", false),
                Duration.ofSeconds(
                        Math.round(60 * table.number("silent_minutes", 0.01, 100_000, kind.usualSilenceMinutes))),
                Set.copyOf(table.texts("test_tags")));
    }

    private static ReceiverSetup.Kind kind(String name) {
        return Arrays.stream(ReceiverSetup.Kind.values())
                .filter(kind -> Text.code(kind).equals(Text.key(name)))
                .findFirst()
                .orElseThrow(() -> new BadInputException("\"" + name
                        + "\" is not a kind of receiver. Choose vr2c, biomark, thelma, or raw for any other."));
    }

    private static I2c i2c(Section table, int usualAddress) {
        return new I2c(table.whole("bus", 0, 99, HEADER_BUS), table.whole("address", 0x03, 0x77, usualAddress));
    }

    private static int baud(Section table, int usual) {
        return table.whole("baud", 300, 921_600, usual);
    }

    private static Stream<I2c> chip(Sensor sensor) {
        if (sensor instanceof Tmp117 thermometer) {
            return Stream.of(new I2c(thermometer.bus(), thermometer.address()));
        }
        return sensor instanceof Ina219 monitor ? Stream.of(new I2c(monitor.bus(), monitor.address())) : Stream.empty();
    }

    private static void leaveFree(List<Integer> pins, Set<Integer> needed, String bus) {
        pins.stream().filter(needed::contains).findFirst().ifPresent(pin -> {
            throw new BadInputException("A switch or the beeper has pin = " + pin + ", which the " + bus
                    + " devices need. Move it to another pin.");
        });
    }

    private static void once(String what, Stream<?> values) {
        Set<Object> seen = new HashSet<>();
        values.filter(value -> !seen.add(value)).findFirst().ifPresent(value -> {
            throw new BadInputException("Two devices have " + what + " = " + value + ". Give each its own.");
        });
    }
}
