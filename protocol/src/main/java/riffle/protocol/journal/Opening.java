package riffle.protocol.journal;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.station.ClockFix;

/**
 * One opening of a journal, and its idea of the time. Its streams have fresh ids, so a cloned or restored card can never
 * reuse a record id.
 */
final class Opening {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Duration STEP = Duration.ofMinutes(1);

    /** A fix that moves the time by less is not worth a record. */
    private static final Duration TOLERANCE = Duration.ofSeconds(5);

    volatile String id = freshId();

    /** With the writer's name in it, so that one station's fix never moves another's records. */
    final String boot;

    final boolean office;
    private final String writer;
    private final MachineClock clock;
    private final Map<List<String>, StreamHeader> streams = new ConcurrentHashMap<>();
    volatile @Nullable ClockFix fix;
    volatile Caches caches = new Caches();

    Opening(String writer, MachineClock clock, boolean office) {
        this.writer = writer;
        this.clock = clock;
        this.office = office;
        this.boot = Text.digest(clock.boot() + writer).substring(0, 16);
    }

    /** A stream is shared whole or not at all, so each lane and audience has its own. */
    StreamHeader streamFor(String lane, String audience) {
        return streamFor(lane, audience, "");
    }

    /** {@code study} keeps apart the records that {@link OfficeStreams} may share with different studies. */
    StreamHeader streamFor(String lane, String audience, String study) {
        return streams.computeIfAbsent(List.of(lane, audience, study), unused -> freshStream(lane));
    }

    boolean companion() {
        return writer.equals(OfficeStreams.WRITER);
    }

    StreamHeader freshStream(String lane) {
        return new StreamHeader(freshId(), boot, writer, lane);
    }

    /** For a journal that may have lost the ends of this run's streams, whose ids must then not be used again. */
    void beginAgain() {
        streams.clear();
        id = freshId();
        caches = new Caches();
    }

    Stamp stamp() {
        long uptime = clock.uptimeMs();
        Instant wall = clock.wall().truncatedTo(ChronoUnit.MILLIS);
        return holding(uptime, wall)
                .map(held -> new Stamp(held.timeAt(uptime), uptime, Text.code(held.source())))
                .orElseGet(() -> new Stamp(wall, uptime, office ? Stamp.OFFICE : Stamp.UNCHECKED));
    }

    Optional<ClockFix.Source> source() {
        return holding(clock.uptimeMs(), clock.wall()).map(ClockFix::source);
    }

    /** The fix to record on learning the time; empty where it adds nothing, or a better source says otherwise. */
    Optional<ClockFix> fixFor(ClockFix.Source source, Instant time) {
        ClockFix offered = new ClockFix(
                source,
                time.truncatedTo(ChronoUnit.MILLIS),
                clock.uptimeMs(),
                clock.wall().truncatedTo(ChronoUnit.MILLIS));
        ClockFix held = holding(offered.uptimeMs(), offered.wall()).orElse(null);
        if (office || time.isBefore(ClockFix.EARLIEST)) {
            return Optional.empty();
        }
        if (held == null || (source.exact() && !held.source().exact())) {
            return Optional.of(offered);
        }
        // Only a person's tap overrules another source of the same worth; two that disagree would otherwise take turns.
        boolean mayOverrule = source == held.source()
                || source == ClockFix.Source.GPS
                || (source == ClockFix.Source.PHONE && !held.source().exact());
        return (mayOverrule && apart(time, held.timeAt(offered.uptimeMs()), TOLERANCE))
                ? Optional.of(offered)
                : Optional.empty();
    }

    ClockFix movedToNow(ClockFix earlier) {
        long uptime = clock.uptimeMs();
        return new ClockFix(
                earlier.source(), earlier.timeAt(uptime), uptime, clock.wall().truncatedTo(ChronoUnit.MILLIS));
    }

    /** The last fix, unless the wall clock has since jumped away from it: then there is no telling which is right. */
    private Optional<ClockFix> holding(long uptime, Instant wall) {
        return Optional.ofNullable(fix)
                .filter(last -> !apart(wall, last.wall().plusMillis(uptime - last.uptimeMs()), STEP)
                        || !apart(wall, last.timeAt(uptime), STEP));
    }

    private static boolean apart(Instant one, Instant other, Duration limit) {
        return Duration.between(one, other).abs().compareTo(limit) > 0;
    }

    private static String freshId() {
        return HexFormat.of().toHexDigits(RANDOM.nextLong());
    }
}
