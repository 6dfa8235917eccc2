package riffle.station;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.station.Alarm;
import riffle.protocol.station.Alarm.Cause;

/**
 * A station's state at one moment, and the alarms that follow from it.
 *
 * @param damage what to say of a journal that was set aside
 * @param failures what to check, for each device that has failed
 * @param silences the same, for each receiver that has been silent too long
 * @param unsyncedFor the age of the oldest record that the companion has not confirmed
 */
record Vitals(
        List<String> notSaving,
        @Nullable String damage,
        @Nullable Double waterCelsius,
        boolean coneStalled,
        @Nullable Double batteryVolts,
        long freeBytes,
        Map<String, String> silences,
        Map<String, String> failures,
        boolean clockChecked,
        Duration unsyncedFor,
        boolean passwordRefused) {

    private static final long LOW_DISK_BYTES = 500_000_000;

    /** An alarm clears only this far inside its limit, so that a value at the limit does not turn it on and off. */
    private static final double CELSIUS_MARGIN = 0.5;

    private static final double VOLTS_MARGIN = 0.3;

    /** The most urgent first. */
    List<Alarm> alarms(Settings settings, List<Alarm> before) {
        List<Alarm> alarms = new ArrayList<>();
        Predicate<Cause> raised = cause -> before.stream().anyMatch(alarm -> alarm.cause() == cause);
        BiConsumer<Cause, String> raise = (cause, text) -> alarms.add(new Alarm(settings.name(), cause, "", text));
        Settings.Limits limits = settings.limits();
        if (!notSaving.isEmpty()) {
            raise.accept(Cause.NOT_SAVING, String.join(" ", notSaving) + " Count on paper.");
        }
        if (waterCelsius != null
                && waterCelsius >= limits.warmCelsius() - (raised.test(Cause.WATER_WARM) ? CELSIUS_MARGIN : 0)) {
            raise.accept(
                    Cause.WATER_WARM,
                    String.format(
                            Locale.ROOT,
                            "Water too warm to handle fish: %.1f °C. Count and release; do not mark or measure.",
                            waterCelsius));
        }
        if (coneStalled) {
            raise.accept(Cause.CONE_STALLED, "Cone stalled. Clear it, or check its turn counter.");
        }
        if (batteryVolts != null
                && batteryVolts <= limits.lowVolts() + (raised.test(Cause.BATTERY_LOW) ? VOLTS_MARGIN : 0)) {
            raise.accept(
                    Cause.BATTERY_LOW,
                    String.format(Locale.ROOT, "Battery low: %.1f V. Charge or change it.", batteryVolts));
        }
        if (freeBytes < LOW_DISK_BYTES * (raised.test(Cause.DISK_FILLING) ? 1.1 : 1)) {
            raise.accept(
                    Cause.DISK_FILLING,
                    "Disk filling: " + freeBytes / 1_000_000 + " MB left. Free some space, or fit a larger card.");
        }
        silences.forEach((name, text) -> alarms.add(
                new Alarm(settings.name(), Cause.RECEIVER_SILENT, name, "Receiver " + name + " is silent. " + text)));
        failures.forEach((name, text) -> alarms.add(new Alarm(
                settings.name(), Cause.DEVICE_FAILED, name, Text.capitalised(name) + " not working: " + text + ".")));
        if (damage != null) {
            alarms.add(new Alarm(settings.name(), Cause.DEVICE_FAILED, "journal", damage));
        }
        if (!clockChecked) {
            raise.accept(
                    Cause.CLOCK_UNTRUSTED,
                    "Clock not checked. Set it from a phone before the station is switched off.");
        }
        if (passwordRefused) {
            raise.accept(
                    Cause.SYNC_OVERDUE,
                    "The companion refused this station's password, or showed the wrong certificate. Enroll it again.");
        } else if (settings.companion() != null && unsyncedFor.compareTo(limits.syncOverdue()) > 0) {
            raise.accept(
                    Cause.SYNC_OVERDUE,
                    "Sync overdue: records have waited over "
                            + limits.syncOverdue().toHours() + " hours. Check the link, or carry a bundle.");
        }
        return alarms;
    }
}
