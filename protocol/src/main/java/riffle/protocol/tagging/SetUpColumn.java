package riffle.protocol.tagging;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * A column of a study's set-up. Its key is also its heading in a study's folder.
 *
 * @param choices all that a {@link Type#CHOICE} may hold
 */
public record SetUpColumn(String key, String label, Type type, boolean required, List<String> choices, String hint) {
    static final String NO_LIMIT = "inf";
    private static final int MOST_CELLS = 200;

    public enum Type {
        TEXT,
        NUMBER,
        /** A whole number from zero. */
        COUNT,
        DATE,
        /** A number, or "inf" for none. */
        LIMIT,
        TIME,
        CHOICE,
        /** The name of one of the study's stations or moorings. */
        STATION,
        /** The tag of one of its fish. */
        TAG
    }

    public SetUpColumn {
        choices = List.copyOf(choices);
    }

    static SetUpColumn needed(String key, String label, Type type) {
        return new SetUpColumn(key, label, type, true, List.of(), "");
    }

    static SetUpColumn optional(String key, String label, Type type) {
        return new SetUpColumn(key, label, type, false, List.of(), "");
    }

    SetUpColumn of(String... words) {
        return new SetUpColumn(key, label, type, required, List.of(words), hint);
    }

    SetUpColumn hinted(String text) {
        return new SetUpColumn(key, label, type, required, choices, text);
    }

    /** A row's cells, tidied and without the empty ones. */
    static Map<String, String> checked(List<SetUpColumn> columns, Map<String, String> cells) {
        Map<String, String> kept = new TreeMap<>();
        cells.forEach((key, text) -> Optional.ofNullable(Text.note(key, text)).ifPresent(cell -> kept.put(key, cell)));
        if (kept.size() > MOST_CELLS) {
            throw new BadInputException("A row can have at most " + MOST_CELLS + " columns.");
        }
        columns.forEach(column -> column.check(kept.get(column.key())));
        return Collections.unmodifiableMap(kept);
    }

    private void check(@Nullable String cell) {
        if (cell == null ? required : !fits(cell)) {
            throw new BadInputException(cell == null ? label + " is needed." : label + " cannot be \"" + cell + "\".");
        }
    }

    private boolean fits(String cell) {
        return switch (type) {
            case TEXT, STATION, TAG -> true;
            case NUMBER, LIMIT ->
                cell.matches("-?\\d{1,15}(\\.\\d+)?") || (type == Type.LIMIT && cell.equals(NO_LIMIT));
            case CHOICE -> choices.contains(cell);
            case TIME -> isInstant(cell);
            case COUNT -> cell.matches("\\d{1,8}");
            case DATE -> cell.matches("(19|2[01])\\d\\d-.*") && isInstant(cell + "T00:00:00Z");
        };
    }

    private static boolean isInstant(String cell) {
        try {
            return Math.abs(Instant.parse(cell).getEpochSecond()) < 10_000_000_000L;
        } catch (DateTimeParseException e) {
            return false;
        }
    }
}
