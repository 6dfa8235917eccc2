package riffle.files.trap;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Header;
import riffle.protocol.record.Text;

/**
 * A table that an agency's database exports. Its times may end in Z and yet be local clock times.
 *
 * @param signature patterns of headings that together give it away
 * @param columns headings, as {@link Header#key} spells them, and their meanings
 * @param translation puts the rest of a row into Riffle's terms
 */
record AgencyLayout(String format, List<String> signature, Map<String, Meaning> columns, Consumer<Cells> translation) {
    static Optional<AgencyLayout> under(Header header) {
        return Stream.of(Camp.LAYOUTS, DataTackle.LAYOUTS, Usfws.LAYOUTS)
                .flatMap(List::stream)
                .filter(layout -> header.has(layout.signature.toArray(String[]::new)))
                .findFirst();
    }

    /** {@code signature} and {@code columns} are separated by spaces, and each column is written heading=meaning. */
    static AgencyLayout of(String format, String signature, String columns, Consumer<Cells> translation) {
        return new AgencyLayout(
                format,
                List.of(signature.split(" ", -1)),
                Arrays.stream(columns.split(" ", -1))
                        .map(column -> column.split("=", -1))
                        .collect(Collectors.toMap(
                                parts -> parts[0], parts -> Meaning.valueOf(parts[1].toUpperCase(Locale.ROOT)))),
                translation);
    }

    Mapping mapping(Header header) {
        return new Mapping(
                header,
                header.keys().stream().map(key -> Text.code(meaning(key))).toList());
    }

    /** Each programme has its own heading for whether a trial is to be used. */
    private Meaning meaning(String key) {
        return columns.getOrDefault(
                key,
                Meaning.usual(key)
                        .filter(usual -> usual == Meaning.USE_TRIAL || usual == Meaning.LEFT_OUT)
                        .orElse(Meaning.IGNORE));
    }

    /** The id under which CAMP and DataTackle hold a fish or a lot of fish; null where there is none. */
    static @Nullable String catchId(Cells row) {
        String id = row.under("catchrawid").replaceFirst("[.,]0+$", "");
        return id.isEmpty() ? null : id;
    }

    /** "Mill Creek RST" and "Mill Creek Release Site" are both at Mill Creek. */
    static String withoutGear(String site) {
        String place = site.replaceFirst(
                "(?i)[ -]+(rsts?|(rotary )?screw traps?|(canal )?trap( box)?|(e-test |efficiency (test )?)?release( site)?)$",
                "");
        return place.isEmpty() ? site : place;
    }
}
