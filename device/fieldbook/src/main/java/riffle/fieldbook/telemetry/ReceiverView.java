package riffle.fieldbook.telemetry;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;
import riffle.estimates.telemetry.GroupsHeard;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.protocol.journal.Observations;
import riffle.protocol.journal.Observations.Made;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/**
 * One receiver as its page shows it.
 *
 * @param facts labels and values
 * @param groups for each telemetry study, how many of each release group it has heard
 * @param remarks its latest messages and unreadable lines, newest first
 */
public record ReceiverView(
        Observations.Receiver receiver,
        Map<String, String> facts,
        List<Table> groups,
        List<Observations.Tag> tags,
        List<TestTag> testTags,
        List<Made<ReceiverEvent>> remarks) {
    record TestTag(Observations.Tag tag, boolean overdue) {}

    private static final int TAGS_SHOWN = 50;
    private static final int REMARKS_SHOWN = 8;

    /** Test tags fire about hourly, so two have been missed. */
    private static final Duration TEST_TAG_OVERDUE = Duration.ofMinutes(130);

    private static final Duration UPTIME_WINDOW = Duration.ofDays(7);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    /** Health is judged as of {@code now} while its station is in touch, and otherwise as of that station's last record. */
    static ReceiverView of(
            Observations observations,
            Observations.Receiver receiver,
            Optional<Instant> now,
            Map<String, TelemetryStudy> studies) {
        Function<EventType, Optional<Made<ReceiverEvent>>> last =
                type -> observations.latest(receiver, type, 1).stream().findFirst();
        Optional<Made<ReceiverEvent>> clock = last.apply(EventType.CLOCK);
        Duration clockError =
                clock.flatMap(event -> event.body().clockError(event.time())).orElse(Duration.ZERO);
        Instant asOf = now.orElseGet(() -> observations.lastRecord(receiver.station()));
        Observations.Totals totals = observations.totals(receiver);

        Map<String, String> facts = new LinkedHashMap<>();
        if (now.isEmpty()) {
            facts.put("As of", time(asOf));
        }
        facts.put(
                "Tags heard",
                Format.COUNT.show(totals.tags()) + ", in "
                        + Format.counted(totals.detections(), "detection", "detections"));
        facts.put(
                "Uptime",
                observations
                        .firstConnected(receiver)
                        .map(first -> uptime(observations, receiver, first, asOf))
                        .orElse("never connected"));
        facts.put(
                "Its clock",
                clock.map(event -> clockError(clockError)
                                + (event.clockChecked() ? "" : ", by a station clock that is not checked"))
                        .orElse("not yet read"));
        last.apply(EventType.STATUS)
                .map(event -> event.body().note())
                .ifPresent(note -> facts.put("Last status", note));
        Map.of(
                        EventType.MISSED,
                        "Detections missed",
                        EventType.UNPARSED,
                        "Unreadable lines",
                        EventType.RAW,
                        "Lines logged",
                        EventType.LOST,
                        "Disconnections")
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(kind -> Optional.of(observations.count(receiver, kind.getKey()))
                        .filter(count -> count > 0)
                        .ifPresent(count -> facts.put(kind.getValue(), Format.COUNT.show(count))));
        if (last.apply(EventType.CONNECTED)
                .filter(event -> "simulated".equals(event.by()))
                .isPresent()) {
            facts.put("Source", "simulated");
        }
        List<Observations.Tag> testTags = observations.tags(receiver, true, TAGS_SHOWN);
        last.apply(EventType.TEST_TAGS).map(event -> event.body().note()).stream()
                .flatMap(codes -> Arrays.stream(codes.split(" ", -1)))
                .filter(code -> !code.isEmpty()
                        && testTags.stream().noneMatch(tag -> tag.code().equals(code)))
                .forEach(code -> facts.put("Test tag " + code, "never heard"));
        // By both clocks: an old read may have only just come from memory, and the receiver's clock may have been set
        // back.
        Instant overdue = asOf.minus(TEST_TAG_OVERDUE);
        return new ReceiverView(
                receiver,
                facts,
                groups(observations, receiver, studies),
                observations.tags(receiver, false, TAGS_SHOWN),
                testTags.stream()
                        .map(tag -> new TestTag(
                                tag,
                                tag.arrived().isBefore(overdue)
                                        || tag.last().minus(clockError).isBefore(overdue)))
                        .toList(),
                Stream.of(EventType.MESSAGE, EventType.UNPARSED, EventType.RAW, EventType.LOST, EventType.MISSED)
                        .flatMap(type -> observations.latest(receiver, type, REMARKS_SHOWN).stream())
                        .sorted(Comparator.comparing(Made<ReceiverEvent>::time).reversed())
                        .limit(REMARKS_SHOWN)
                        .toList());
    }

    private static List<Table> groups(
            Observations observations, Observations.Receiver receiver, Map<String, TelemetryStudy> studies) {
        List<GroupsHeard.Heard> heard = studies.isEmpty()
                ? List.of()
                : observations.tags(receiver, false, Integer.MAX_VALUE).stream()
                        .map(tag -> new GroupsHeard.Heard(tag.code(), tag.count() - tag.doubted(), tag.last()))
                        .toList();
        return studies.entrySet().stream()
                .filter(study -> !study.getValue().fish().isEmpty())
                .map(study -> GroupsHeard.of(study.getKey(), study.getValue(), heard))
                .toList();
    }

    public static String time(Instant time) {
        return TIME.format(time);
    }

    /** The share of ten-minute periods in which it was connected and not silent. Time with the station off counts against it. */
    private static String uptime(
            Observations observations, Observations.Receiver receiver, Instant first, Instant asOf) {
        Instant from = Collections.max(List.of(first, asOf.minus(UPTIME_WINDOW)));
        // A few seconds' grace, since each period's record is written just after it ends.
        long periods = Duration.between(from, asOf).minusSeconds(30).dividedBy(ReceiverEvent.ALIVE_PERIOD);
        if (periods <= 0) {
            return "known after ten minutes";
        }
        long alive = observations.latest(receiver, EventType.ALIVE, (int) periods + 1).stream()
                .filter(event -> event.time().isAfter(from))
                .count();
        return Format.WHOLE_PERCENT.show(Math.min(1, (double) alive / periods)) + " since " + time(from);
    }

    public static String clockError(Duration error) {
        long seconds = Math.abs(error.toSeconds());
        String size = seconds < 600
                ? seconds + " s"
                : seconds < 7200
                        ? seconds / 60 + " minutes"
                        : seconds < 200_000
                                ? Math.round(seconds / 3600.0) + " hours"
                                : Format.COUNT.show(seconds / 86_400) + " days";
        return seconds < 3
                ? "right to 3 s"
                : size
                        + (error.isNegative() ? " slow" : " fast")
                        + (seconds > 3000 ? "; set it, or check its zone" : "");
    }
}
