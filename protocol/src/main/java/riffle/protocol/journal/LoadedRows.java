package riffle.protocol.journal;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Detail;
import riffle.protocol.imported.Import;
import riffle.protocol.imported.Logged;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;

/** Reads the observations of standing imports in order of instrument and time, each once. */
final class LoadedRows {
    /** {@code rank} is 0 for what was heard live, and then rises with each import. */
    private record Found(String device, long position, int rank, Block.Row row) {}

    private record Packet(RecordId id, String writer, Logged like) {}

    private static final String LOADED = """
            SELECT l.device, l.time, l.name, l.part, l.repeat, l.block, l.whole, l.number, l.rare, b.batch
            FROM loaded l CROSS JOIN block b ON b.position = l.block WHERE l.kind = ?
            """;
    private static final String LIVE =
            " UNION ALL SELECT device, time, tag, antenna, 0, position, NULL, NULL, NULL, NULL FROM detection";
    private static final int MOST_PACKETS_KEPT = 2000;

    private final Sql sql;
    private final int kind;
    private final List<Entry<Import>> imports;
    private final Map<String, Integer> ranks = new HashMap<>();
    private final Map<Long, Packet> packets = new HashMap<>();
    private final List<Found> second = new ArrayList<>();

    LoadedRows(Sql sql, int kind, List<Entry<Import>> imports) {
        this.sql = sql;
        this.kind = kind;
        this.imports = imports;
        for (int i = 0; i < imports.size(); i++) {
            ranks.put(imports.get(i).body().batch(), i + 1);
        }
    }

    /** Detections come merged with those heard live, each of which goes to {@code live} as the position of its record. */
    <T extends Observation> void each(Class<T> type, LongConsumer live, Consumer<Observations.Made<T>> loaded) {
        Consumer<Found> emit = found -> {
            if (found.rank() == 0) {
                live.accept(found.position());
            } else {
                loaded.accept(made(found, type));
            }
        };
        sql.each(
                LOADED + (kind == DerivedBlocks.DETECTIONS ? LIVE : "") + " ORDER BY 1, 2, 3, 4",
                this::found,
                found -> {
                    if (!second.isEmpty() && !inSameSecond(second.get(0), found)) {
                        endSecond(emit);
                    }
                    if (found.rank() >= 0 && !Overlap.originalHeld(sql, found.row())) {
                        second.add(found);
                    }
                },
                kind);
        endSecond(emit);
    }

    private static boolean inSameSecond(Found one, Found other) {
        return one.device().equals(other.device())
                && DerivedBlocks.second(one.row().time())
                        == DerivedBlocks.second(other.row().time());
    }

    /** Of twins, a detection is taken from its first source. A reading is taken from its last, which may revise it. */
    private void endSecond(Consumer<Found> emit) {
        Comparator<Found> bySource = Comparator.comparingInt(Found::rank);
        second.sort(kind == DerivedBlocks.READINGS ? bySource.reversed() : bySource);
        Map<List<Object>, List<Found>> kept = new HashMap<>();
        List<Found> once = new ArrayList<>();
        for (Found found : second) {
            List<Found> alike = kept.computeIfAbsent(
                    List.of(found.row().name(), found.row().part(), found.row().repeat()), unused -> new ArrayList<>());
            boolean acoustic = DerivedBlocks.acoustic(kind, found.row().part());
            if (alike.stream()
                    .noneMatch(other -> DerivedBlocks.sameMoment(
                            other.row().time(), found.row().time(), acoustic && other.rank() != found.rank()))) {
                alike.add(found);
                once.add(found);
            }
        }
        once.sort(Comparator.comparingLong(found -> found.row().time()));
        once.forEach(emit);
        second.clear();
    }

    private Found found(ResultSet row) throws SQLException {
        String rare = row.getString(9);
        String batch = row.getString(10);
        return new Found(
                row.getString(1),
                row.getLong(6),
                batch == null ? 0 : ranks.getOrDefault(batch, -1),
                new Block.Row(
                        row.getLong(2),
                        row.getString(3),
                        row.getString(4),
                        row.getObject(7) == null ? null : row.getLong(7),
                        row.getObject(8) == null ? null : row.getDouble(8),
                        rare == null ? null : Json.read(rare, Block.Rare.class).orElseThrow()));
    }

    private <T extends Observation> Observations.Made<T> made(Found found, Class<T> type) {
        if (packets.size() > MOST_PACKETS_KEPT) {
            packets.clear();
        }
        Packet packet = packets.computeIfAbsent(
                found.position(),
                position -> sql.first(
                                "SELECT id, writer, likeness FROM block WHERE position = ?",
                                row -> new Packet(
                                        RecordId.parse(row.getString(1)),
                                        row.getString(2),
                                        Json.read(row.getString(3), Logged.class)
                                                .orElseThrow()),
                                position)
                        .orElseThrow());
        Logged logged = Block.unpack(packet.like(), found.row());
        Entry<Import> source = imports.get(found.rank() - 1);
        Detail.Origin origin =
                requireNonNullElse(logged.detail().origin(), new Detail.Origin(packet.writer(), true, false, null));
        return new Observations.Made<>(
                requireNonNullElse(origin.id(), packet.id()),
                origin.station(),
                origin.simulated() ? "simulated" : null,
                requireNonNullElse(
                        logged.time(),
                        logged.body() instanceof Detection heard
                                ? heard.instant()
                                : Instant.ofEpochMilli(found.row().time())),
                origin.clockChecked(),
                type.cast(logged.body()),
                logged.detail(),
                source.body().fileNames());
    }
}
