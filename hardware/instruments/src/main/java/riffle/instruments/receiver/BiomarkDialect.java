package riffle.instruments.receiver;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

/** Reads a Biomark live, and catches up from its memory whenever something may have been missed. */
final class BiomarkDialect implements Dialect {
    /** The only command sent: download the memory. MEE, one letter away, erases it. */
    private static final String DOWNLOAD = "MED";

    /** Longer than the hour between test tags, so a cable must have been out. */
    private static final long GAP_MS = Duration.ofMinutes(70).toMillis();

    /** A shorter outage leaves no sign, so the memory is also read this often. */
    private static final long ROUTINE_MS = Duration.ofDays(1).toMillis();

    private static final long STALLED_MS = 30_000;
    private static final long FIRST_RETRY_MS = 60_000;

    private final ReceiverSetup setup;
    private long downloadDueMs;
    private long retryMs = FIRST_RETRY_MS;
    private long heardMs;
    private boolean inReport;

    /** When a download last showed life; null when none is under way. */
    private @Nullable Long downloadingMs;

    BiomarkDialect(ReceiverSetup setup) {
        this.setup = setup;
    }

    @Override
    public void connected(long nowMs) {
        downloadDueMs = nowMs;
        downloadingMs = null;
        heardMs = nowMs;
        retryMs = FIRST_RETRY_MS;
    }

    @Override
    public boolean unset(Instant clock) {
        return clock.atZone(setup.zone()).getYear() <= BiomarkLines.LOST_CLOCK_YEAR;
    }

    @Override
    public Optional<String> speak(long nowMs) {
        if (downloadingMs != null && nowMs - downloadingMs > STALLED_MS) {
            // With no "Download Complete" it was partial.
            downloadingMs = null;
            downloadDueMs = nowMs + retryMs;
            retryMs = Math.min(ROUTINE_MS, 2 * retryMs);
        }
        if (downloadingMs != null || nowMs < downloadDueMs) {
            return Optional.empty();
        }
        downloadingMs = nowMs;
        return Optional.of(DOWNLOAD + "\r");
    }

    @Override
    public List<Decoded> decode(String line, long nowMs) {
        if (nowMs - heardMs > GAP_MS) {
            downloadDueMs = nowMs;
        }
        heardMs = nowMs;
        return BiomarkLines.pieces(line).stream()
                .map(piece -> piece(piece, nowMs))
                .toList();
    }

    private Decoded piece(String text, long nowMs) {
        if (downloadingMs != null && text.startsWith("*")) {
            downloadingMs = nowMs;
        }
        if (DOWNLOAD.contains(text.strip().toUpperCase(Locale.ROOT))) {
            // Its echo of our command, whole or in front of a live line.
            return Decoded.nothing(false);
        }
        if (text.contains("INF: ")) {
            inReport = text.contains("INF: Start Of");
            if (text.contains("INF: Download Complete")) {
                downloadingMs = null;
                downloadDueMs = nowMs + ROUTINE_MS;
                retryMs = FIRST_RETRY_MS;
            }
            return Decoded.of(new ReceiverEvent(setup.name(), EventType.MESSAGE, null, text, null, null), null);
        }
        return (inReport && text.startsWith(" "))
                ? Decoded.of(new ReceiverEvent(setup.name(), EventType.RAW, null, text, null, null), null)
                : BiomarkLines.decode(setup, text);
    }
}
