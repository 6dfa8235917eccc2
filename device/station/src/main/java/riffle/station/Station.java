package riffle.station;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.fieldbook.server.WebServer;
import riffle.fieldbook.service.Monitoring;
import riffle.fieldbook.service.Watchdog;
import riffle.fieldbook.web.LiveVisit;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.Board;
import riffle.pi.board.PiBoard;
import riffle.pi.board.SimulatedBoard;
import riffle.pi.driver.Driver;
import riffle.pi.driver.LiveReceiver;
import riffle.pi.driver.Supervised;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Upkeep;
import riffle.protocol.mqtt.SyncService;
import riffle.protocol.record.Text;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.sync.Peer;

/** A running station: its journal, devices, alarms, pages and sync. */
public final class Station implements AutoCloseable {
    private static final Duration WATCH_PERIOD = Duration.ofSeconds(2);
    private static final Duration FIRST_INSPECTION = Duration.ofMinutes(10);
    private static final Duration BETWEEN_INSPECTIONS = Duration.ofDays(7);

    final Settings settings;
    final Board board;
    final Journal journal;
    final Alarms alarms;
    final Devices devices;
    final Path folder;
    private final Upkeep upkeep;
    private final Watchdog watchdog;
    private final Logbook logbook;
    private final ButtonCounter counter;
    private final @Nullable Cone cone;
    private final DisplayText display;
    private final @Nullable SyncService sync;
    private final List<Supervised> chores = new ArrayList<>();
    private final WebServer pages;

    private Station(Path data, Settings settings, InetSocketAddress address, boolean simulate) {
        this.settings = settings;
        this.board = board(settings, simulate);
        folder = data;
        upkeep = new Upkeep(data, settings.name(), MachineClock.system());
        journal = upkeep.journal();
        alarms = new Alarms(journal, settings, Driver.nowMs());
        logbook = new Logbook(journal, simulate);
        counter = new ButtonCounter(journal, settings, simulate ? "simulated button" : "button", this::beep);
        cone = settings.hardware().conePin() == null
                ? null
                : new Cone(
                        journal,
                        settings,
                        simulate ? "simulated turn counter" : "turn counter",
                        logbook::read,
                        Driver.nowMs());
        display = new DisplayText(journal, settings.name());
        sync = settings.companion() == null
                ? null
                : SyncService.atStation(journal, settings.companion(), settings.name());
        devices = new Devices(settings.hardware(), board, new Wiring());
        chores.add(new Supervised("alarms", working -> watch()));
        chores.add(new Supervised("journal", working -> tend()));
        chores.add(new Supervised("inspection", working -> inspect()));
        if (settings.networkTime()) {
            chores.add(new Supervised("network time", new NetworkTime(journal)));
        }
        try {
            pages = WebServer.start(journal, new StationHost(this), address);
        } catch (RuntimeException e) {
            stopCounting();
            throw e;
        }
        if (Hotspot.in(data)) {
            devices.running.add(new Supervised(
                    "hotspot", new HotspotPortal(data, new InetSocketAddress(address.getAddress(), pages.port()))));
        }
        watchdog = new Watchdog(this::stuckFor);
    }

    /**
     * Starts a station.
     *
     * @param config null for the station.toml in the data folder, if there is one
     * @param receivers further receivers, each as {@code KIND:PORT}
     */
    public static Station start(
            Path data, @Nullable Path config, List<String> receivers, InetSocketAddress address, boolean simulate) {
        return new Station(data, Settings.find(data, config, receivers, simulate), address, simulate);
    }

    static Board board(Settings settings, boolean simulate) {
        return simulate ? new SimulatedBoard(settings.hardware().conePin()) : new PiBoard();
    }

    public int port() {
        return pages.port();
    }

    @Override
    public void close() {
        watchdog.close();
        pages.close();
        stopCounting();
    }

    /** How long since the slower of the two logging loops came round. */
    Duration stuckFor() {
        return Collections.max(List.of(logbook.stuckFor(), counter.stuckFor()));
    }

    void measure(Monitoring figures) {
        figures.gauge("unsent_records", "Records that the companion has not confirmed.", (double)
                journal.replica().unconfirmedBy(Peer.COMPANION.name()));
        figures.gauge(
                "companion_connected", "1 while the companion is in touch.", (sync != null && sync.inTouch()) ? 1 : 0);
        figures.labelled(
                "alarms",
                "Alarms that stand.",
                "cause",
                Arrays.stream(Alarm.Cause.values())
                        .collect(Collectors.toMap(
                                Text::code,
                                cause -> alarms.current().stream()
                                        .filter(alarm -> alarm.cause() == cause)
                                        .count())));
        for (Reading.Quantity quantity : List.of(Reading.Quantity.WATER_CELSIUS, Reading.Quantity.BATTERY_VOLTS)) {
            logbook.now(quantity)
                    .ifPresent(reading -> figures.gauge(Text.code(quantity), "The present reading.", reading.value()));
        }
    }

    String syncState() {
        long waiting = journal.replica().unconfirmedBy(Peer.COMPANION.name());
        String unsent = Format.counted(waiting, "record", "records") + " to send.";
        if (sync != null && sync.inTouch()) {
            return waiting == 0 ? "Synced." : "Syncing: " + unsent;
        }
        return (sync == null ? "No link: " : "Offline: ") + unsent;
    }

    private void stopCounting() {
        chores.forEach(Supervised::close);
        devices.close();
        counter.close();
        logbook.close();
        if (sync != null) {
            sync.close();
        }
        journal.close();
    }

    private void beep(int times) {
        devices.switches.beep(times);
    }

    private void watch() throws InterruptedException {
        while (true) {
            alarms.update(vitals(), Driver.nowMs());
            if (cone != null) {
                cone.check(Driver.nowMs(), devices.working(Devices.PINS));
            }
            Thread.sleep(WATCH_PERIOD.toMillis());
        }
    }

    private void tend() throws IOException, InterruptedException {
        while (true) {
            upkeep.tend();
            Thread.sleep(WATCH_PERIOD.toMillis());
        }
    }

    /** The slow work, which the start and the counting do not wait for. */
    private void inspect() throws InterruptedException {
        long dueMs = Driver.nowMs() + FIRST_INSPECTION.toMillis();
        while (true) {
            upkeep.finishSalvage();
            if (Driver.nowMs() >= dueMs) {
                dueMs = Driver.nowMs() + BETWEEN_INSPECTIONS.toMillis();
                upkeep.inspect();
            }
            Thread.sleep(5 * WATCH_PERIOD.toMillis());
        }
    }

    private Vitals vitals() {
        List<String> notSaving = Stream.of(counter.problem(), logbook.problem())
                .flatMap(Optional::stream)
                .toList();
        Map<String, String> failures = new TreeMap<>();
        devices.running.forEach(device -> device.state()
                .filter(Supervised.State::failed)
                .ifPresent(state -> failures.put(device.name(), state.text())));
        for (LiveReceiver receiver : devices.receivers) {
            String clock = receiver.setup().name() + "'s clock";
            // A restart does not mend a receiver's clock, so its alarm stands until the receiver is next heard.
            if (!receiver.everHeard() && alarms.raised(Alarm.Cause.DEVICE_FAILED, clock)) {
                failures.put(clock, "it was not set when the receiver was last heard");
            }
            receiver.clockFault().ifPresent(fault -> failures.put(clock, fault));
        }
        Map<String, String> silences = new TreeMap<>();
        devices.receivers.stream()
                .filter(receiver -> !failures.containsKey(receiver.setup().name()))
                // A restart does not end a silence.
                .filter(receiver ->
                        receiver.silence().compareTo(receiver.setup().silence()) > 0
                                || (!receiver.everHeard()
                                        && alarms.raised(
                                                Alarm.Cause.RECEIVER_SILENT,
                                                receiver.setup().name())))
                .forEach(receiver -> silences.put(receiver.setup().name(), receiver.advice()));
        return new Vitals(
                notSaving.isEmpty()
                        ? journal.notSaving().map(cause -> "Entries are not being saved. " + cause).stream()
                                .toList()
                        : notSaving,
                upkeep.alarm().orElse(null),
                waterCelsius().orElse(null),
                cone != null && cone.stalled(),
                logbook.now(Reading.Quantity.BATTERY_VOLTS).map(Reading::value).orElse(null),
                folder.toFile().getUsableSpace(),
                silences,
                failures,
                journal.clockSource().isPresent(),
                journal.replica()
                        .oldestUnconfirmedBy(Peer.COMPANION.name())
                        .map(oldest -> Duration.between(oldest, journal.now()))
                        .orElse(Duration.ZERO),
                sync != null && sync.refused());
    }

    /** A probe's reading or, with none, what the crew typed for the visit going on. */
    private Optional<Double> waterCelsius() {
        return logbook.now(Reading.Quantity.WATER_CELSIUS)
                .map(Reading::value)
                .or(() -> journal.read(records -> LiveVisit.atOwnTrap(records, settings.name(), journal.now())
                        .map(visit -> visit.body().conditions().waterCelsius())));
    }

    private final class Wiring implements Devices.Wiring {
        @Override
        public void pressed(int pin) {
            if (cone != null && Objects.equals(settings.hardware().conePin(), pin)) {
                cone.turned();
            } else {
                counter.pressed(pin);
            }
        }

        @Override
        public void read(List<Reading> readings) {
            logbook.read(readings);
        }

        @Override
        public void received(ReceiverSetup receiver, List<Observation> observations) {
            logbook.received(receiver, observations);
        }

        @Override
        public void gpsTime(Instant time) {
            journal.learnTime(ClockFix.Source.GPS, time);
        }

        @Override
        public Optional<Instant> exactTime() {
            return journal.clockSource().filter(ClockFix.Source::exact).map(source -> journal.now());
        }

        @Override
        public List<String> displayLines() {
            List<String> lines = new ArrayList<>(display.lines(Driver::nowMs));
            lines.add(Stream.of(Reading.Quantity.WATER_CELSIUS, Reading.Quantity.BATTERY_VOLTS)
                    .flatMap(quantity -> logbook.now(quantity).stream())
                    .map(Reading::shown)
                    .collect(Collectors.joining("  ")));
            lines.add(syncState().replaceFirst(" records?", "").replace(".", ""));
            lines.add(alarms.current().stream()
                    .findFirst()
                    .map(alarm -> "! " + Text.words(alarm.cause()))
                    .orElse(""));
            return lines;
        }
    }
}
