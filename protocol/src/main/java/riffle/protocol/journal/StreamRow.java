package riffle.protocol.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.sqlite.RawRows;
import riffle.protocol.sqlite.Sql;
import riffle.protocol.sqlite.WholeFile;

/** A row of the stream table. Without it a stream's records have no ids, so a station keeps a second copy beside its journal. */
record StreamRow(
        long number,
        StreamHeader header,
        String audience,
        @Nullable String source,
        long held) {
    static final String COPY = "streams.jsonl";

    StreamRow {
        requireNonNull(header);
        requireNonNull(audience);
    }

    /** Oldest first. */
    static List<StreamRow> all(Sql sql) {
        return list(sql, "");
    }

    /** Those that have gained a record since a position, oldest first. */
    static List<StreamRow> grownSince(Sql sql, long position) {
        return list(sql, "WHERE number IN (SELECT stream FROM record NOT INDEXED WHERE position > ?)", position);
    }

    private static List<StreamRow> list(Sql sql, String clause, Object... values) {
        return sql.list(
                "SELECT number, id, boot, writer, lane, audience, source, held FROM stream " + clause
                        + " ORDER BY number",
                row -> new StreamRow(
                        row.getLong(1),
                        new StreamHeader(row.getString(2), row.getString(3), row.getString(4), row.getString(5)),
                        row.getString(6),
                        row.getString(7),
                        row.getLong(8)),
                values);
    }

    /** Empty for a row of any other table. */
    static Optional<StreamRow> of(RawRows.Row row) {
        List<@Nullable Object> values = row.values();
        if (values.size() == 8
                && values.get(1) instanceof String id
                && id.matches("[0-9a-f]{16}")
                && values.get(2) instanceof String boot
                && values.get(3) instanceof String writer
                && values.get(4) instanceof String lane
                && values.get(5) instanceof String audience
                && values.get(7) instanceof Long held) {
            return Optional.of(new StreamRow(
                    row.id(),
                    new StreamHeader(id, boot, writer, lane),
                    audience,
                    values.get(6) instanceof String source ? source : null,
                    held));
        }
        return Optional.empty();
    }

    static void saveCopy(Path folder, List<StreamRow> rows) throws IOException {
        WholeFile.write(
                folder.resolve(COPY),
                rows.stream().map(row -> Json.write(row) + "\n").collect(Collectors.joining()));
    }

    static List<StreamRow> readCopy(Path folder) {
        try {
            return new String(Files.readAllBytes(folder.resolve(COPY)), UTF_8)
                    .lines()
                    .flatMap(line -> Json.read(line, StreamRow.class).stream())
                    .toList();
        } catch (IOException absentOrUnreadable) {
            return List.of();
        }
    }
}
