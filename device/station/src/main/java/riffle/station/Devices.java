package riffle.station;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import riffle.instruments.receiver.ReceiverSetup;
import riffle.pi.board.Board;
import riffle.pi.driver.Gps;
import riffle.pi.driver.LiveReceiver;
import riffle.pi.driver.Ssd1306;
import riffle.pi.driver.Supervised;
import riffle.pi.driver.Switches;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;

/** A station's devices, each running under supervision. */
final class Devices implements AutoCloseable {
    /** Where the devices' findings go. Each is called on the device's own thread. */
    interface Wiring {
        void pressed(int pin);

        void read(List<Reading> readings);

        void received(ReceiverSetup receiver, List<Observation> observations);

        void gpsTime(Instant time);

        /** Empty unless a GPS or the network has given the time. */
        Optional<Instant> exactTime();

        List<String> displayLines();
    }

    static final String PINS = "pins";
    private static final Duration SENSOR_PERIOD = Duration.ofSeconds(10);

    final List<Supervised> running = new CopyOnWriteArrayList<>();
    final List<LiveReceiver> receivers;
    final Switches switches;

    Devices(Hardware hardware, Board board, Wiring wiring) {
        switches = new Switches(board, hardware.inputPins(), hardware.beeperPin(), wiring::pressed);
        receivers = hardware.receivers().stream()
                .map(setup -> new LiveReceiver(board, setup, found -> wiring.received(setup, found), wiring::exactTime))
                .toList();
        if (!hardware.inputPins().isEmpty() || hardware.beeperPin() != null) {
            running.add(new Supervised(PINS, switches));
        }
        if (hardware.display() != null) {
            running.add(new Supervised(
                    "display",
                    new Ssd1306(
                            board, hardware.display().bus(), hardware.display().address(), wiring::displayLines)));
        }
        hardware.sensors()
                .forEach((name, sensor) ->
                        running.add(new Supervised(name, sensor.every(SENSOR_PERIOD, board, wiring::read))));
        if (hardware.gps() != null) {
            running.add(new Supervised(
                    "GPS", new Gps(board, hardware.gps().path(), hardware.gps().baud(), wiring::gpsTime)));
        }
        receivers.forEach(
                receiver -> running.add(new Supervised(receiver.setup().name(), receiver)));
    }

    boolean working(String name) {
        return running.stream()
                .filter(device -> device.name().equals(name))
                .flatMap(device -> device.state().stream())
                .anyMatch(state -> !state.failed());
    }

    @Override
    public void close() {
        running.forEach(Supervised::close);
    }
}
