package riffle.fieldbook.imports;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.files.trap.Meaning;
import riffle.protocol.record.Text;
import riffle.protocol.trap.LifeStage;

/** An import's options and meanings as a page words them. The command's own words name things to type. */
final class ImportWords {
    /** One entry of a menu. */
    record Choice(String value, String label) {}

    private static final Pattern OPTION = Pattern.compile(
            "([Gg]ive |with |or |(?<![^ ]))(--[a-z]+(?:-[a-z]+)*)\\b( with(?= )| (?=(?:[CF]|UTC|upstream)\\b))?");
    private static final List<String> SPECIES =
            List.of("chinook", "coho", "chum", "pink", "sockeye", "steelhead", "cutthroat");

    private ImportWords() {}

    /** A message with the page's fields in place of the command's options. */
    static String worded(String message) {
        return OPTION.matcher(message.replaceAll("such as --[a-z-]+ ", "such as "))
                .replaceAll(found -> Matcher.quoteReplacement(Arrays.stream(Given.Key.values())
                        .filter(key -> key.option().equals(found.group(2)))
                        .findFirst()
                        .map(key -> field(found.group(1), "“" + key.label + "”", found.group(3)))
                        .orElse(found.group())));
    }

    /** The hint under a field; empty where its menu says it all. */
    static String hint(Given.Key key) {
        return switch (key) {
            case DATE_ORDER, DECIMAL, BLANK_DATES, SHEET, SHEETS_ARE -> "";
            case TEMPERATURE_UNIT -> "Whatever the file says.";
            case SEASON_START -> "For a new site.";
            case MARKS_FROM -> "Where a table does not say.";
            default -> key.hint;
        };
    }

    /** Empty for a field that is typed in. */
    static List<Choice> choices(Given.Key key, List<String> sheets) {
        List<Choice> choices = (key == Given.Key.SHEET ? sheets : key.choices())
                .stream().map(value -> new Choice(value, label(key, value))).toList();
        return choices.isEmpty()
                ? choices
                : Stream.concat(
                                Stream.of(new Choice("", key == Given.Key.SHEET ? "Every sheet" : "Not chosen")),
                                choices.stream())
                        .toList();
    }

    /** What a column can mean, under headings, with its present meaning among them. */
    static Map<String, List<Choice>> meanings(String now) {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        groups.put("Not read", List.of("ignore"));
        groups.put("Place and time", codes(Meaning.STUDY, Meaning.VISIT_ID));
        groups.put("Fish", codes(Meaning.SPECIES, Meaning.UPSTREAM));
        for (String species : SPECIES) {
            groups.put(
                    "A count of " + species,
                    Stream.concat(
                                    Stream.of(""),
                                    Stream.of(
                                                    LifeStage.FRY,
                                                    LifeStage.PARR,
                                                    LifeStage.SMOLT,
                                                    LifeStage.YEARLING,
                                                    LifeStage.ADULT)
                                            .map(stage -> " " + Text.words(stage)))
                            .map(stage -> "count:" + species + stage)
                            .toList());
        }
        groups.put("Release", codes(Meaning.RELEASED, Meaning.RELEASED_LENGTHS_MM));
        groups.put(
                "Visit and river",
                Stream.concat(codes(Meaning.STATUS, Meaning.CREW).stream(), Stream.of("note"))
                        .toList());
        if (groups.values().stream().noneMatch(codes -> codes.contains(now))) {
            groups.put("Other", List.of(now));
        }
        Map<String, List<Choice>> menus = new LinkedHashMap<>();
        groups.forEach((group, codes) -> menus.put(
                group,
                codes.stream()
                        .map(code -> new Choice(code, code.replace('_', ' ').replace(":", " of ")))
                        .toList()));
        return menus;
    }

    private static String field(String before, String label, @Nullable String after) {
        String to = after == null ? "" : after.isBlank() ? " to " : " to";
        return switch (before) {
            case "Give " -> "Set " + label + to;
            case "give " -> "set " + label + to;
            case "with " -> "under " + label + to;

            default -> before + label + to;
        };
    }

    private static String label(Given.Key key, String value) {
        return switch (key) {
            case SHEET -> value;
            case SEASON_START -> Month.of(Integer.parseInt(value)).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
            default ->
                switch (value) {
                    case "mdy" -> "Month, day, year: 05/31/2024";
                    case "dmy" -> "Day, month, year: 31/05/2024";
                    case "ymd" -> "Year, month, day: 24/05/31";
                    case "point" -> "A point: 1,234.5";
                    case "comma" -> "A comma: 1.234,5";
                    case "C", "F" -> "°" + value;
                    case "trap" -> "The trap's own catch";
                    case "upstream" -> "Above the trap";
                    case "hatchery" -> "A hatchery";
                    case "above" -> "Take the date above";
                    case "skip" -> "Leave them out";
                    case "parts" -> "Parts of one record";
                    default -> "Different " + value + ", as named";
                };
        };
    }

    private static List<String> codes(Meaning first, Meaning last) {
        return EnumSet.range(first, last).stream().map(Text::code).toList();
    }
}
