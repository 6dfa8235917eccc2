package riffle.protocol.journal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.ClockFix;

/** Puts right the times of records made before their machine learned the true time. */
final class Timeline {
    private final Sql sql;
    private final Map<String, List<ClockFix>> fixes = new HashMap<>();

    Timeline(Sql sql) {
        this.sql = sql;
    }

    /** A boot's fixes, earliest first. */
    List<ClockFix> fixes(String boot) {
        return fixes.computeIfAbsent(
                boot,
                unused -> sql
                        .list(
                                "SELECT r.json FROM entry e INDEXED BY entry_by_boot JOIN record r ON r.position = e.standing WHERE e.kind = ? AND e.boot = ? AND NOT e.withdrawn",
                                row -> (ClockFix) Envelope.parse(row.getString(1))
                                        .flatMap(Envelope::readBody)
                                        .orElseThrow(),
                                Kind.CLOCK_FIX.code(),
                                boot)
                        .stream()
                        .sorted(Comparator.comparingLong(ClockFix::uptimeMs).thenComparing(ClockFix::time))
                        .toList());
    }

    /** Counts back from the next exact fix or, with none, from the last of the others, which overrules a wrong phone. */
    Stamp corrected(String boot, Stamp stamp) {
        if (stamp.exact()) {
            return stamp;
        }
        ClockFix chosen = null;
        for (ClockFix fix : fixes(boot)) {
            if (fix.uptimeMs() >= stamp.uptimeMs()
                    && (chosen == null || !chosen.source().exact())) {
                chosen = fix;
            }
        }
        return chosen == null
                ? stamp
                : new Stamp(chosen.timeAt(stamp.uptimeMs()), stamp.uptimeMs(), Text.code(chosen.source()));
    }
}
