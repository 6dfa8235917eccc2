package riffle.protocol.journal;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;

/** Finds which observations of a file are held already, whether heard live or loaded from another file. */
public final class Overlap {
    /** How a row compares with what is held. */
    public enum Standing {
        NEW,
        HELD,
        /** It repeats an earlier row of its own file. */
        REPEATED,
        /** A reading held with another value, as when a gauge's provisional figure is approved. */
        REVISED
    }

    /** A logger's temperature exported once in °F and once in °C differs by its rounding. */
    private static final double SAME_CELSIUS = 0.02;

    private record Twin(String batch, long time, double number) {}

    private final Sql sql;
    private final Set<String> batches;

    Overlap(Sql sql, Set<String> batches) {
        this.sql = sql;
        this.batches = batches;
    }

    /** One for each of the block's rows. */
    public List<Standing> of(Block block) {
        int kind = DerivedBlocks.kind(block.like());
        String device = block.like().device();
        LongSummaryStatistics times =
                block.rows().stream().mapToLong(Block.Row::time).summaryStatistics();
        boolean near = anyBetween(
                kind, device, DerivedBlocks.second(times.getMin()), DerivedBlocks.second(times.getMax()) + 999);
        Set<List<Object>> seen = new HashSet<>();
        List<Standing> standings = new ArrayList<>();
        for (Block.Row row : block.rows()) {
            if (!seen.add(List.of(row.time(), row.name(), row.part(), row.repeat()))) {
                standings.add(Standing.REPEATED);
            } else if (originalHeld(sql, row)) {
                standings.add(Standing.HELD);
            } else {
                standings.add(near ? standing(kind, device, row, row.time(), block.batch()) : Standing.NEW);
            }
        }
        return standings;
    }

    /** Whether an observation is held of this instrument, this much later. */
    public boolean holds(Logged logged, String device, Duration later) {
        Block.Row row = Block.row(logged);
        return standing(DerivedBlocks.kind(logged), device, row, row.time() + later.toMillis(), "") == Standing.HELD;
    }

    /** The instruments of which observations like this one are held. */
    public List<String> devices(Logged like) {
        return sql.list(
                "SELECT device FROM block WHERE kind = ? UNION SELECT receiver FROM tag_heard ORDER BY 1",
                row -> row.getString(1),
                DerivedBlocks.kind(like));
    }

    /** Whether a row was exported from a station's record that is itself held here. */
    static boolean originalHeld(Sql sql, Block.Row row) {
        RecordId was = row.rare() == null ? null : row.rare().was();
        return was != null && Streams.held(sql, was.stream()) >= was.sequence();
    }

    private boolean anyBetween(int kind, String device, long first, long last) {
        return sql.number(
                                "SELECT 1 FROM loaded WHERE kind = ? AND device = ? AND time BETWEEN ? AND ? LIMIT 1",
                                kind,
                                device,
                                first,
                                last)
                        > 0
                || (kind == DerivedBlocks.DETECTIONS
                        && sql.number(
                                        "SELECT 1 FROM detection WHERE device = ? AND time BETWEEN ? AND ? LIMIT 1",
                                        device,
                                        first,
                                        last)
                                > 0);
    }

    private Standing standing(int kind, String device, Block.Row row, long time, String ownBatch) {
        boolean acoustic = DerivedBlocks.acoustic(kind, row.part());
        long first = acoustic ? DerivedBlocks.second(time) : time;
        long last = acoustic ? first + 999 : time;
        List<Twin> twins = sql.list(
                """
                SELECT b.batch, l.time, l.number FROM loaded l CROSS JOIN block b ON b.position = l.block
                WHERE l.kind = ? AND l.device = ? AND l.time BETWEEN ? AND ? AND l.name = ? AND l.part = ? AND l.repeat = ?
                """,
                found -> new Twin(found.getString(1), found.getLong(2), found.getDouble(3)),
                kind,
                device,
                first,
                last,
                row.name(),
                row.part(),
                row.repeat());
        if (twins.stream().anyMatch(twin -> twin.batch().equals(ownBatch) && twin.time() == time)) {
            return Standing.REPEATED;
        }
        List<Twin> others = twins.stream()
                .filter(twin -> batches.contains(twin.batch())
                        && !twin.batch().equals(ownBatch)
                        && DerivedBlocks.sameMoment(twin.time(), time, acoustic))
                .toList();
        if (others.isEmpty()) {
            boolean live = kind == DerivedBlocks.DETECTIONS
                    && row.repeat() == 0
                    && sql
                            .list(
                                    "SELECT time FROM detection WHERE device = ? AND time BETWEEN ? AND ? AND tag = ? AND antenna = ?",
                                    found -> found.getLong(1),
                                    device,
                                    first,
                                    last,
                                    row.name(),
                                    row.part())
                            .stream()
                            .anyMatch(heard -> DerivedBlocks.sameMoment(heard, time, acoustic));
            return live ? Standing.HELD : Standing.NEW;
        }
        double value = requireNonNullElse(row.number(), 0.0);
        double tolerance = row.name().endsWith("celsius") ? SAME_CELSIUS : 1e-9 * Math.abs(value);
        return kind != DerivedBlocks.READINGS
                        || others.stream().anyMatch(twin -> Math.abs(twin.number() - value) <= tolerance)
                ? Standing.HELD
                : Standing.REVISED;
    }
}
