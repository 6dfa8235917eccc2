package riffle.station;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.driver.Driver;
import riffle.pi.driver.LiveReceiver;
import riffle.pi.driver.Supervised;
import riffle.pi.driver.Switches;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;

/** {@code riffle station check}: runs the real drivers for a few seconds, and says what each found or what to fix. */
@Command(
        name = "check",
        description = "Try each configured device, and say what to fix. Stop the station first.",
        footer = "%nExample:%n  riffle station check --config station.toml")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final StationOptions options = new StationOptions();

    @Option(
            names = "--wait",
            defaultValue = "12",
            paramLabel = "SECONDS",
            description = "The longest to wait for a device. Default: ${DEFAULT-VALUE}.")
    private int waitSeconds;

    /** Stores nothing. A receiver keeps what it hears in its own memory. */
    private static final class Bench implements Devices.Wiring {
        volatile boolean gpsFix;

        @Override
        public void pressed(int pin) {}

        @Override
        public void read(List<Reading> readings) {}

        @Override
        public void received(ReceiverSetup receiver, List<Observation> observations) {}

        @Override
        public void gpsTime(Instant time) {
            gpsFix = true;
        }

        @Override
        public Optional<Instant> exactTime() {
            return Optional.empty();
        }

        @Override
        public List<String> displayLines() {
            return List.of("Riffle", "Display check");
        }
    }

    private record Finding(String name, boolean good, boolean settled, String text) {}

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = Settings.find(options.data, options.config, options.receivers, options.simulate);
        Bench bench = new Bench();
        List<Finding> findings;
        try (Devices devices = new Devices(settings.hardware(), Station.board(settings, options.simulate), bench)) {
            devices.switches.beep(2);
            long deadlineMs = Driver.nowMs() + 1000L * waitSeconds;
            do {
                Thread.sleep(700);
                findings = devices.running.stream()
                        .map(device -> finding(device, devices, bench))
                        .toList();
            } while (Driver.nowMs() < deadlineMs && !findings.stream().allMatch(Finding::settled));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (findings.isEmpty()) {
            out.println("No devices are configured. Name them in station.toml, and give it with --config.");
        }
        findings.forEach(finding -> out.printf(
                "%-4s %s: %s%s%n",
                finding.good() ? "ok" : "FIX",
                finding.name(),
                finding.text(),
                options.simulate ? " (--simulate)" : ""));
        out.println(
                NetworkTime.synchronised()
                        ? "The network has set the clock."
                        : "The network has not set the clock. A GPS, the companion or a tap on a phone will.");
        return findings.stream().allMatch(Finding::good) ? 0 : 1;
    }

    private static Finding finding(Supervised device, Devices devices, Bench bench) {
        Supervised.State state = device.state().orElse(null);
        if (state == null || state.failed()) {
            return new Finding(
                    device.name(),
                    false,
                    state != null,
                    state == null ? "no answer yet; check its cable, or give it a longer --wait" : state.text());
        }
        Optional<LiveReceiver> silent = devices.receivers.stream()
                .filter(receiver -> receiver.setup().name().equals(device.name()) && !receiver.everHeard())
                .findFirst();
        if (silent.isPresent()) {
            boolean answers = Set.of(ReceiverSetup.Kind.VR2C, ReceiverSetup.Kind.BIOMARK)
                    .contains(silent.get().setup().kind());
            return new Finding(
                    device.name(),
                    false,
                    false,
                    state.text() + ". " + (answers ? "" : "This kind cannot be asked, so hold a tag to it. ")
                            + silent.get().advice());
        }
        Optional<String> clockFault = devices.receivers.stream()
                .filter(receiver -> receiver.setup().name().equals(device.name()))
                .flatMap(receiver -> receiver.clockFault().stream())
                .findFirst();
        if (clockFault.isPresent()) {
            return new Finding(device.name(), false, true, "look at its clock: " + clockFault.get());
        }
        boolean good =
                !(device.name().equals("GPS") && !bench.gpsFix) && !state.text().startsWith(Switches.CLOSED);
        return new Finding(device.name(), good, good, state.text());
    }
}
