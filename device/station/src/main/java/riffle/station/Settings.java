package riffle.station;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.SimulatedBoard;
import riffle.protocol.mqtt.Login;
import riffle.protocol.mqtt.Topic;
import riffle.protocol.record.BadInputException;

/**
 * What station.toml says.
 *
 * @param study offered when a site is set up; may be blank
 * @param companion null for a station that works alone
 * @param networkTime whether to believe the system when it says that the network has set its clock
 * @param pagePin null where anyone who can reach the page may use it
 */
record Settings(
        String name,
        String study,
        @Nullable Login companion,
        boolean networkTime,
        Hardware hardware,
        Limits limits,
        @Nullable String pagePin) {
    /** Where alarms begin. */
    record Limits(double warmCelsius, double lowVolts, Duration stall, Duration syncOverdue) {
        static final Limits USUAL = new Limits(18, 11.8, Duration.ofMinutes(3), Duration.ofHours(24));

        static Limits read(Section table) {
            return new Limits(
                    table.number("warm_celsius", 0, 35, USUAL.warmCelsius),
                    table.number("low_volts", 0, 26, USUAL.lowVolts),
                    Duration.ofSeconds(Math.round(
                            60 * table.number("stall_minutes", 0.05, 1440, (double) USUAL.stall.toMinutes()))),
                    Duration.ofHours(table.whole("sync_overdue_hours", 1, 10_000, (int) USUAL.syncOverdue.toHours())));
        }
    }

    static final Settings NONE = new Settings("station", "", null, true, Hardware.NONE, Limits.USUAL, null);

    /** The file given, or else the one in the data folder if there is one, with the command line's additions. */
    static Settings find(@Nullable Path data, @Nullable Path config, List<String> receivers, boolean simulate) {
        Settings read = Optional.ofNullable(config)
                .or(() -> Optional.ofNullable(data)
                        .map(folder -> folder.resolve("station.toml"))
                        .filter(Files::exists))
                .map(Settings::read)
                .orElse(NONE);
        Hardware hardware =
                ((simulate && read.hardware.equals(Hardware.NONE)) ? Hardware.SAMPLE : read.hardware).with(receivers);
        if (!simulate
                && Stream.concat(
                                hardware.receivers().stream().map(ReceiverSetup::port),
                                Stream.ofNullable(hardware.gps()).map(Hardware.Port::path))
                        .anyMatch(SimulatedBoard.PORT::equals)) {
            throw new BadInputException(
                    "A port is \"" + SimulatedBoard.PORT + "\". Start with --simulate, or give the real port.");
        }
        return new Settings(
                read.name, read.study, read.companion, read.networkTime, hardware, read.limits, read.pagePin);
    }

    static Settings read(Path file) {
        return Section.read(
                file,
                Settings::of,
                "name",
                "study",
                "network_time",
                "page_pin",
                "companion",
                "button",
                "undo",
                "beeper",
                "cone",
                "display",
                "thermometer",
                "battery",
                "gps",
                "receiver",
                "alarms");
    }

    private static Settings of(Section toml) {
        Optional<Section> companion = toml.table("companion", "broker", "password", "trust");
        Optional<String> pin = toml.text("page_pin");
        if (pin.filter(digits -> !digits.matches("[0-9]{4,12}")).isPresent()) {
            throw toml.mistake("page_pin", "must be 4 to 12 digits");
        }
        String name = Topic.checkName(
                companion.isPresent()
                        ? toml.required("name")
                        : toml.text("name").orElse(NONE.name));
        return new Settings(
                name,
                toml.text("study").orElse(""),
                companion
                        .map(table -> new Login(
                                Login.brokerAddress(table.required("broker")),
                                name,
                                table.required("password"),
                                table.text("trust").orElse("")))
                        .orElse(null),
                toml.flag("network_time", true),
                Hardware.read(toml),
                toml.table("alarms", "warm_celsius", "low_volts", "stall_minutes", "sync_overdue_hours")
                        .map(Limits::read)
                        .orElse(Limits.USUAL),
                pin.orElse(null));
    }
}
