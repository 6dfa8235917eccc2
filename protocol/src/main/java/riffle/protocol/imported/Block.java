package riffle.protocol.imported;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;

/**
 * Observations of one import that differ only in the values of their rows. A download can hold millions, and a record
 * for each would take seven times the room.
 *
 * @param like what they share, with blanks where the rows' values go
 */
public record Block(String batch, Logged like, List<Row> rows) implements Body {

    /**
     * What varies. The first three values and {@link #repeat} tell one observation of an instrument from another.
     *
     * @param time in epoch milliseconds; a detection's is its receiver's own clock, with no zone applied
     * @param name a tag, a reading's quantity or an event's type
     * @param part an antenna, "day" for a daily reading, or an event's line
     * @param whole a sensor tag's raw value, or an event's count
     * @param number a signal's strength, or a reading's value
     */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"time", "name", "part", "whole", "number", "rare"})
    public record Row(
            long time,
            String name,
            String part,
            @Nullable Long whole,
            @Nullable Double number,
            @Nullable Rare rare) {
        public Row {
            requireNonNull(name);
            requireNonNull(part);
            if (time < EARLIEST_MS || time > LATEST_MS || (number != null && !Double.isFinite(number))) {
                throw new IllegalArgumentException("Not an instrument's time or value");
            }
        }

        public int repeat() {
            return rare == null ? 0 : requireNonNullElse(rare.repeat(), 0);
        }
    }

    /** What few rows have. {@code was} is the id of {@link Detail.Origin}. */
    public record Rare(
            @Nullable Integer repeat,
            @Nullable String note,
            @Nullable Instant time,
            @Nullable RecordId was) {}

    private static final long EARLIEST_MS =
            Instant.parse("0000-01-01T00:00:00Z").toEpochMilli();
    private static final long LATEST_MS =
            Instant.parse("9999-12-31T23:59:59.999Z").toEpochMilli();
    private static final LocalDateTime NO_TIME = LocalDateTime.ofInstant(Instant.EPOCH, ZoneOffset.UTC);
    private static final Rare NOTHING_RARE = new Rare(null, null, null, null);

    public Block {
        requireNonNull(batch);
        requireNonNull(like);
        rows = List.copyOf(rows);
    }

    /** An observation without the values of its row. */
    public static Logged likeness(Logged logged) {
        Detail.Origin origin = logged.detail().origin();
        Detail shared = logged.detail()
                .noted(null)
                .repeated(0)
                .from(
                        origin == null
                                ? null
                                : new Detail.Origin(origin.station(), origin.clockChecked(), origin.simulated(), null));
        if (logged.body() instanceof Detection heard) {
            return new Logged(
                    new Detection(
                            heard.receiver(),
                            heard.serial(),
                            null,
                            "",
                            NO_TIME,
                            heard.zone(),
                            heard.test(),
                            null,
                            null,
                            heard.doubt(),
                            heard.kilohertz()),
                    null,
                    shared);
        }
        if (logged.body() instanceof ReceiverEvent event) {
            Instant own = event.receiverTime() == null ? null : Instant.EPOCH;
            return new Logged(
                    new ReceiverEvent(event.receiver(), event.type(), own, null, null, null), Instant.EPOCH, shared);
        }
        Reading reading = (Reading) logged.body();
        return new Logged(new Reading(reading.sensor(), reading.quantity(), 0), Instant.EPOCH, shared);
    }

    public static Row row(Logged logged) {
        Detail detail = logged.detail();
        if (logged.body() instanceof Detection heard) {
            return new Row(
                    heard.time().toInstant(ZoneOffset.UTC).toEpochMilli(),
                    heard.tag(),
                    requireNonNullElse(heard.antenna(), ""),
                    heard.sensor(),
                    heard.signalDb(),
                    rare(detail, detail.note(), logged.time()));
        }
        if (logged.body() instanceof ReceiverEvent event) {
            Instant own = event.receiverTime();
            return new Row(
                    (own == null ? requireNonNull(logged.time()) : own).toEpochMilli(),
                    Text.code(event.type()),
                    requireNonNullElse(event.line(), ""),
                    event.count(),
                    null,
                    rare(detail, event.note(), logged.time()));
        }
        Reading reading = (Reading) logged.body();
        return new Row(
                requireNonNull(logged.time()).toEpochMilli(),
                Text.code(reading.quantity()),
                detail.daily() ? "day" : "",
                null,
                reading.value(),
                rare(detail, detail.note(), null));
    }

    /** The inverse of {@link #likeness} and {@link #row}. */
    public static Logged unpack(Logged like, Row row) {
        Rare rare = requireNonNullElse(row.rare(), NOTHING_RARE);
        Detail.Origin origin = like.detail().origin();
        Detail detail = like.detail()
                .repeated(row.repeat())
                .from(
                        origin == null
                                ? null
                                : new Detail.Origin(
                                        origin.station(), origin.clockChecked(), origin.simulated(), rare.was()));
        Instant time = Instant.ofEpochMilli(row.time());
        String part = row.part().isEmpty() ? null : row.part();
        if (like.body() instanceof Detection heard) {
            return new Logged(
                    new Detection(
                            heard.receiver(),
                            heard.serial(),
                            part,
                            row.name(),
                            LocalDateTime.ofInstant(time, ZoneOffset.UTC),
                            heard.zone(),
                            heard.test(),
                            row.whole(),
                            row.number(),
                            heard.doubt(),
                            heard.kilohertz()),
                    rare.time(),
                    detail.noted(rare.note()));
        }
        if (like.body() instanceof ReceiverEvent event) {
            boolean timed = event.receiverTime() != null;
            return new Logged(
                    new ReceiverEvent(
                            event.receiver(), event.type(), timed ? time : null, part, rare.note(), row.whole()),
                    timed ? rare.time() : time,
                    detail);
        }
        Reading reading = (Reading) like.body();
        return new Logged(
                new Reading(reading.sensor(), reading.quantity(), requireNonNullElse(row.number(), 0.0)),
                time,
                detail.noted(rare.note()));
    }

    @Override
    public @Nullable RecordId parent() {
        return null;
    }

    private static @Nullable Rare rare(Detail detail, @Nullable String note, @Nullable Instant time) {
        Detail.Origin origin = detail.origin();
        Rare rare = new Rare(
                detail.repeat() == 0 ? null : detail.repeat(), note, time, origin == null ? null : origin.id());
        return rare.equals(NOTHING_RARE) ? null : rare;
    }
}
