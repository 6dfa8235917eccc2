package riffle.files.download;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;

/**
 * Receives the rows that a format's reader finds. It settles each row's time zone and instrument, counts it, and passes it
 * on.
 */
final class Log {
    private static final int SAMPLE = 96;
    private static final int SAMPLE_FROM_START = 24;
    private static final int MOST_INSTRUMENTS_LISTED = 500;

    /** Rows that look alike lie near each other, whether a file is sorted by time or by tag. */
    private static final int ROWS_REMEMBERED = 20_000;

    private final Given given;
    private final Findings findings;
    private final Consumer<Logged> taker;
    private final DateChecks dates;
    private final TagChecks tags = new TagChecks();
    private final Set<String> instruments = new TreeSet<>();
    private final Set<ZoneId> zones = new LinkedHashSet<>();
    private final Map<String, Long> totals = new LinkedHashMap<>();
    private final List<Logged> sample = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<List<Object>, Integer> recent = new LinkedHashMap<>();
    private final Optional<ZoneId> givenZone;
    private final Optional<ZoneId> clockZone;
    private long records;
    private long offered;
    private @Nullable String first;
    private @Nullable String last;
    private boolean ofTags;
    private boolean unnamed;
    private boolean zoneAsked;

    Log(Pass pass, Instant now, Consumer<Logged> taker) {
        this.given = pass.given();
        this.findings = pass.findings();
        this.taker = taker;
        this.dates = new DateChecks(given, findings, now);
        this.givenZone = given.zone(Given.Key.ZONE);
        this.clockZone = given.zone(Given.Key.CLOCK_ZONE);
    }

    /** The zone of a time for which the file states this one, or none. */
    ZoneId zone(@Nullable ZoneId stated) {
        return zone(stated, "The file does not say what time zone its clock kept.");
    }

    ZoneId zone(@Nullable ZoneId stated, String whyUnknown) {
        ZoneId zone = clockZone.orElse(stated != null ? stated : givenZone.orElse(null));
        if (zone != null) {
            zones.add(zone);
            return zone;
        }
        if (!zoneAsked) {
            zoneAsked = true;
            findings.ask(
                    Given.Key.ZONE,
                    whyUnknown
                            + " Give --zone with the clock's offset from UTC, such as --zone -08:00, or its region, such as --zone America/Vancouver.");
        }
        return ZoneOffset.UTC;
    }

    /** Whether the user says that the clock was not in the zone that the file states. */
    boolean zoneOverruled() {
        return clockZone.isPresent();
    }

    /** The name of an instrument: the user's, or else the file's, or else the stand-in. */
    String instrument(@Nullable String named, String standIn) {
        return given.text(Given.Key.RECEIVER).orElseGet(() -> instrumentOfRow(named, standIn));
    }

    /** The same, in a file that can hold many. The user's name is only for the rows that have none. */
    String instrumentOfRow(@Nullable String named, String standIn) {
        if (named != null) {
            return named;
        }
        return given.text(Given.Key.RECEIVER).orElseGet(() -> {
            unnamed = true;
            return standIn;
        });
    }

    /** Counts one record, given its time as the file writes it. */
    void count(String written) {
        records++;
        first = requireNonNullElse(first, written);
        last = written;
    }

    /** Counts and passes on a detection. */
    void heard(Line line, String written, Detection detection, Detail detail) {
        count(written);
        add(line, new Logged(detection, null, detail));
    }

    /** The same, where the file's times are so coarse that rows which look alike are different detections. */
    void heardCoarsely(Line line, String written, Detection detection, Detail detail) {
        count(written);
        addCoarsely(line, new Logged(detection, null, detail));
    }

    /** The same, choosing between the two by the time as it was read. */
    void heard(Line line, String written, Moment moment, Detection detection, Detail detail) {
        if (moment.seconds()) {
            heard(line, written, detection, detail);
        } else {
            warnOfSeconds(line);
            heardCoarsely(line, written, detection, detail);
        }
    }

    void warnOfSeconds(Line line) {
        findings.warn(
                line.number(),
                "the time has no seconds, as when a spreadsheet has saved the file. Lags between detections will be wrong,"
                        + " and the original download would be counted as well. Import the original if you have it.");
    }

    void addCoarsely(Line line, Logged logged) {
        Block.Row row = Block.row(logged);
        int earlier = recent.merge(List.of(logged.device(), row.time(), row.name(), row.part()), 1, Integer::sum) - 1;
        if (recent.size() > ROWS_REMEMBERED) {
            recent.remove(recent.keySet().iterator().next());
        }
        add(line, new Logged(logged.body(), logged.time(), logged.detail().repeated(earlier)));
    }

    void add(Line line, Logged read) {
        Logged logged = dates.checked(line.number(), read);
        String instrument = logged.device();
        String sort = "receiver events";
        boolean telling = false;
        if (logged.body() instanceof Detection detection) {
            ofTags = true;
            tags.add(detection);
            instrument = detection.receiver();
            sort = detection.test()
                    ? "test-tag detections"
                    : logged.detail().event() == null
                            ? "detections"
                            : logged.detail().event() + " events";
            // A test tag is heard on the hour, so it would look like its own copy.
            telling = !detection.test();
        } else if (logged.body() instanceof Reading reading) {
            sort = Text.code(reading.quantity()) + " readings";
            telling = true;
        }
        if (totals.size() < MOST_INSTRUMENTS_LISTED) {
            totals.merge(sort, 1L, Long::sum);
        }
        if (instruments.size() < MOST_INSTRUMENTS_LISTED) {
            instruments.add(instrument);
        }
        if (telling) {
            offer(logged);
        }
        taker.accept(logged);
    }

    /** Says that the format is one of tags, even should it hold none. */
    void ofTags() {
        ofTags = true;
    }

    Contents end() {
        dates.end();
        tags.end(findings);
        return new Contents(
                records,
                ofTags ? tags.distinct() : null,
                first,
                last,
                instruments,
                zones.stream()
                        .map(zone -> zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId())
                        .collect(Collectors.toCollection(LinkedHashSet::new)),
                totals,
                sample,
                unnamed);
    }

    /** The first rows, where a later download overlaps an earlier one, and a reservoir sample of the rest. */
    private void offer(Logged logged) {
        offered++;
        if (sample.size() < SAMPLE) {
            sample.add(logged);
        } else {
            long place = random.nextLong(SAMPLE_FROM_START, offered);
            if (place < SAMPLE) {
                sample.set((int) place, logged);
            }
        }
    }
}
