package riffle.companion.table;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.journal.Observations.Made;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;

/** The export columns of what instruments reported. Times are UTC. */
final class ObservationColumns {
    private ObservationColumns() {}

    static Columns<Made<Detection>> detections() {
        Columns<Detection> own = new Columns<Detection>()
                .add("receiver", Detection::receiver)
                .add("serial", Detection::serial)
                .add("antenna", Detection::antenna)
                .add("tag", Detection::tag)
                .add("time", Detection::instant)
                .add("receiver_time", detection -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(detection.time()))
                .add("receiver_zone", Detection::zone)
                .add("test_tag", Detection::test)
                .add("sensor", Detection::sensor)
                .add("signal_db", Detection::signalDb)
                .add("doubt", Detection::doubt);
        return around(
                        own,
                        "received",
                        made -> made.file() != null
                                        && made.time().equals(made.body().instant())
                                ? null
                                : made.time())
                .add("place", made -> made.detail().place())
                .add("latitude", made -> made.detail().latitude())
                .add("longitude", made -> made.detail().longitude())
                .add("event", made -> made.detail().event())
                .add("note", made -> made.detail().note())
                .add("file", Made::file)
                .add("khz", made -> made.body().kilohertz());
    }

    static Columns<Made<Reading>> readings() {
        return around(
                        new Columns<Reading>()
                                .add("sensor", Reading::sensor)
                                .add("quantity", Reading::quantity)
                                .add("value", Reading::value),
                        "time",
                        made -> made.detail().daily() ? LocalDate.ofInstant(made.time(), ZoneOffset.UTC) : made.time())
                .add("note", made -> made.detail().note())
                .add("file", Made::file);
    }

    static Columns<Made<ReceiverEvent>> events() {
        Columns<ReceiverEvent> own = new Columns<ReceiverEvent>()
                .add("receiver", ReceiverEvent::receiver)
                .add("event", ReceiverEvent::type)
                .add("receiver_time", ReceiverEvent::receiverTime)
                .add("count", ReceiverEvent::count)
                .add("note", ReceiverEvent::note)
                .add("line", event -> event.line() == null ? null : printable(event.line()));
        return around(own, "time", Made::time)
                .add(
                        "clock_error_s",
                        made -> made.body()
                                .clockError(made.time())
                                .map(error -> error.toMillis() / 1000.0)
                                .orElse(null))
                .add("file", Made::file);
    }

    /** Noise as \xNN, so that it cannot break a spreadsheet or a terminal. */
    private static String printable(String line) {
        return line.chars()
                .mapToObj(c -> ((c >= ' ' && c <= '~' && c != '\\') || c > 0xFF)
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, "\\x%02X", c))
                .collect(Collectors.joining());
    }

    private static <T extends Observation> Columns<Made<T>> around(
            Columns<T> own, String timeColumn, Function<Made<T>, @Nullable Object> time) {
        return new Columns<Made<T>>()
                .add("station", Made::station)
                .addAll(Made::body, own)
                .add(timeColumn, time)
                .add("clock_checked", Made::clockChecked)
                .add("simulated", made -> "simulated".equals(made.by()))
                .add("id", Made::id);
    }
}
