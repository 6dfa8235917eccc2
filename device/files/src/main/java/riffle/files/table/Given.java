package riffle.files.table;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** What the user says about files that cannot speak for themselves. */
public final class Given {
    /** Each is an option of the command and a field of the page. */
    public enum Key {
        ZONE("Time zone", "For a new site, or times that state none: America/Vancouver or -08:00, say."),
        CLOCK_ZONE("The clock really kept", "A zone that overrules the one a download states."),
        DATE_ORDER("Order of dates", "mdy, dmy or ymd, where a file's dates could be either."),
        DECIMAL("Decimal mark", "point or comma, where 1,234 could be either."),
        ENCODING("Code page", "For text that is not Unicode, such as windows-1250."),
        TEMPERATURE_UNIT("Temperature unit", "C or F, whatever the file says."),
        RECEIVER("Receiver or logger", "Its name, where the file gives none."),
        DEPLOYED("Deployment", "First and last day, as 2026-04-01/2026-06-30. Rows outside it are marked as in doubt."),
        STUDY("Study", "The study that trap records belong to."),
        SITE("Site", "The site of a trap table that names none."),
        SPECIES("Species", "For a trap table that names none."),
        SEASON_START("Month a season begins", "From 1 to 12, for a new site."),
        MARKS_FROM("Marked fish came from", "trap, upstream or hatchery, where a table does not say."),
        TRAP("Trap", "The trap of a table that names none, at a site that has several."),
        YEAR("Year", "That of the first row, for dates that have none, such as 2024."),
        BLANK_DATES("Rows with no date", "above, to give them the date above, or skip."),
        SHEET("Sheet", "The sheet of a workbook to read."),
        SHEETS_ARE("The sheets are", "traps, sites or species, which their names tell, or parts of one record.");

        public final String label;
        public final String hint;

        Key(String label, String hint) {
            this.label = label;
            this.hint = hint;
        }

        /** The values that it can take; empty where it is free text. */
        public List<String> choices() {
            return switch (this) {
                case DATE_ORDER -> List.of("mdy", "dmy", "ymd");
                case DECIMAL -> List.of("point", "comma");
                case TEMPERATURE_UNIT -> List.of("C", "F");
                case MARKS_FROM -> List.of("trap", "upstream", "hatchery");
                case SEASON_START ->
                    IntStream.rangeClosed(1, 12).mapToObj(Integer::toString).toList();
                case BLANK_DATES -> List.of("above", "skip");
                case SHEETS_ARE -> List.of("traps", "sites", "species", "parts");
                default -> List.of();
            };
        }

        public String option() {
            return Text.option(Text.code(this).replace('_', '-'));
        }
    }

    public static final Given NOTHING = new Given(Map.of(), Map.of(), false);

    private final Map<Key, String> values = new EnumMap<>(Key.class);
    private final Map<String, String> columns;
    private final boolean columnsAccepted;

    /**
     * Checks each value. Blank ones are dropped.
     *
     * @param columns what some headings of a trap table mean
     * @param columnsAccepted whether the meanings suggested for the others are confirmed
     */
    public Given(Map<Key, String> values, Map<String, String> columns, boolean columnsAccepted) {
        values.forEach((key, text) -> {
            if (!text.isBlank()) {
                this.values.put(key, key == Key.SHEET ? Text.tidy(text) : Text.name(key.option(), text));
            }
        });
        this.columns = Map.copyOf(columns);
        this.columnsAccepted = columnsAccepted;
        this.values.forEach((key, text) -> {
            if (!valid(key, text)) {
                throw new BadInputException(key.option() + " cannot be \"" + text + "\". " + key.hint);
            }
        });
    }

    public Given with(Key key, String value) {
        Map<Key, String> more = new EnumMap<>(values);
        more.put(key, value);
        return new Given(more, columns, columnsAccepted);
    }

    /** The same, with the meanings suggested for a table's columns confirmed. */
    public Given acceptingColumns() {
        return new Given(values, columns, true);
    }

    public Optional<String> text(Key key) {
        return Optional.ofNullable(values.get(key));
    }

    /** In lower case. */
    public Optional<String> word(Key key) {
        return text(key).map(Text::key);
    }

    public Optional<ZoneId> zone(Key key) {
        return text(key).flatMap(Zones::named);
    }

    public Optional<List<LocalDate>> deployed() {
        return text(Key.DEPLOYED).map(Given::days);
    }

    /** Those to read; empty for all. They are parted by slashes, which no sheet's name can hold. */
    List<String> sheets() {
        return text(Key.SHEET).map(names -> List.of(names.split(" ?/ ?", -1))).orElse(List.of());
    }

    public Map<String, String> columns() {
        return columns;
    }

    public boolean columnsAccepted() {
        return columnsAccepted;
    }

    /** By option name. */
    public Map<String, String> options() {
        return values.entrySet().stream()
                .collect(Collectors.toMap(value -> value.getKey().option(), Map.Entry::getValue));
    }

    private static List<LocalDate> days(String span) {
        return Arrays.stream(span.split(" ?/ ?", -1)).map(LocalDate::parse).toList();
    }

    private static boolean valid(Key key, String text) {
        try {
            return switch (key) {
                case ZONE, CLOCK_ZONE -> Zones.named(text).isPresent();
                case DATE_ORDER, DECIMAL, TEMPERATURE_UNIT, SEASON_START, MARKS_FROM, BLANK_DATES, SHEETS_ARE ->
                    key.choices().stream().anyMatch(text::equalsIgnoreCase);
                case ENCODING ->
                    Charset.isSupported(text)
                            && Charset.forName(text).canEncode()
                            && !text.matches("(?i).*utf.?(16|32).*");

                case DEPLOYED ->
                    days(text).size() == 2
                            && !days(text).get(0).isAfter(days(text).get(1));
                case YEAR -> text.matches("(19|20)\\d\\d");
                case RECEIVER, STUDY, SITE, SPECIES, TRAP, SHEET -> true;
            };
        } catch (DateTimeException | IllegalArgumentException e) {
            return false;
        }
    }
}
