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
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** What the user says about files that cannot speak for themselves. */
public final class Given {
    /** Each is an option of the command and a field of the page. */
    public enum Key {
        ZONE("Time zone", "For times that state none, such as America/Vancouver or -08:00."),
        CLOCK_ZONE("The clock really kept", "A zone that overrules the one a download states."),
        DATE_ORDER("Order of dates", "mdy, dmy or ymd."),
        DECIMAL("Decimal mark", "point or comma."),
        ENCODING("Code page", "For text that is not Unicode, such as windows-1250."),
        TEMPERATURE_UNIT("Temperature unit", "C or F, whatever the file says."),
        RECEIVER("Receiver or logger", "Its name, where the file gives none."),
        DEPLOYED("Deployment", "First and last day, as 2026-04-01/2026-06-30."),
        STUDY("Study", "The study that trap records belong to."),
        SITE("Site", "The site of a trap table that names none."),
        SPECIES("Species", "For a trap table that names none."),
        SEASON_START("Month a season begins", "From 1 to 12, for a new site."),
        MARKS_FROM("Marked fish came from", "trap, upstream or hatchery, where a table does not say.");

        public final String label;
        public final String hint;

        Key(String label, String hint) {
            this.label = label;
            this.hint = hint;
        }

        public String option() {
            return "--" + Text.code(this).replace('_', '-');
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
                this.values.put(key, Text.name(key.option(), text));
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
                case DATE_ORDER -> text.matches("(?i)mdy|dmy|ymd");
                case DECIMAL -> text.matches("(?i)point|comma");
                case ENCODING ->
                    Charset.isSupported(text)
                            && Charset.forName(text).canEncode()
                            && !text.matches("(?i).*utf.?(16|32).*");
                case TEMPERATURE_UNIT -> text.matches("(?i)c|f");
                case DEPLOYED ->
                    days(text).size() == 2
                            && !days(text).get(0).isAfter(days(text).get(1));
                case SEASON_START -> text.matches("[1-9]|1[0-2]");
                case MARKS_FROM -> text.matches("(?i)trap|upstream|hatchery");
                case RECEIVER, STUDY, SITE, SPECIES -> true;
            };
        } catch (DateTimeException | IllegalArgumentException e) {
            return false;
        }
    }
}
