package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.files.table.Header;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * What each column of a trap table means.
 *
 * @param targets one for each heading: the code of a {@link Meaning}, or {@code count:coho} for a column of one species
 */
record Mapping(Header header, List<String> targets) {
    private static final String COUNT_OF = "count:";
    private static final String IGNORE = Text.code(Meaning.IGNORE);
    private static final Pattern ONE_SPECIES = Pattern.compile(
            "(?i)((?:coho|chinook|chum|pink|sockeye|atlantic)(?: salmon)?|steelhead|kokanee|lamprey|sculpin|dolly varden|(?:cutthroat|rainbow|bull|brown)(?: trout)?)"
                    + "(?: (fry|parr|smolt|yearling|adult)s?)?(?: (?:count|catch|n))?");

    /** What Riffle's exports work out from other columns, or use only to name a record. */
    private static final Set<String> DERIVED = Set.of("", "id", "corrected", "hoursstalled", "siteid", "trapid");

    /** Riffle's own tables need no confirming. Empty unless every heading is one of theirs. */
    static Optional<Mapping> own(Header header) {
        List<String> targets = new ArrayList<>();
        for (String key : header.keys()) {
            Optional<Meaning> meaning = key.matches("(visit)?start") ? Optional.of(Meaning.TIME) : Meaning.coded(key);
            if (meaning.isEmpty() && !DERIVED.contains(key)) {
                return Optional.empty();
            }
            targets.add(meaning.map(Text::code).orElse(IGNORE));
        }
        return Optional.of(new Mapping(header, targets))
                .filter(mapping -> mapping.lack().isEmpty() && mapping.has(Meaning.MONTH) == mapping.has(Meaning.DAY));
    }

    /** {@code dated} is a column whose cells look like dates, or -1. */
    static Mapping suggested(Header header, int dated) {
        List<String> targets = new ArrayList<>();
        for (String heading : header.line().cells()) {
            String target = usual(heading).orElse(IGNORE);
            targets.add(targets.contains(target) ? IGNORE : target);
        }
        if (!targets.contains("month") && !targets.contains("date")) {
            Collections.replaceAll(targets, "day", "date");
        }
        if (!targets.contains("date") && dated >= 0) {
            targets.set(dated, "date");
        }
        if (targets.contains("date")) {
            targets.replaceAll(target -> target.equals("month") || target.equals("day") ? IGNORE : target);
        }
        // Beside a trial's figures a clip is its mark. In a table of catch it is more often a hatchery's.
        int clip = header.column("(fin)?clip");
        if (clip >= 0
                && !targets.contains("mark")
                && (targets.contains("released") || targets.contains("recaptured"))) {
            targets.set(clip, "mark");
        }
        if (!targets.contains("released")) {
            targets.replaceAll(target -> target.equals("use_trial") || target.equals("left_out") ? IGNORE : target);
        }
        String inclusive = Text.code(Meaning.CATCH_WITH_RECAPTURES);
        boolean wide = targets.stream().anyMatch(target -> target.startsWith(COUNT_OF));
        boolean counted = targets.contains("count");
        boolean recaptured = targets.contains("recaptured");
        targets.replaceAll(target -> (wide && target.equals("count")) || (target.equals(inclusive) && (wide || counted))
                ? IGNORE
                : target.equals(inclusive) && !recaptured ? "count" : target);
        return new Mapping(header, targets);
    }

    /** The target that a heading usually has. */
    static Optional<String> usual(String heading) {
        Matcher species = ONE_SPECIES.matcher(heading.replaceAll("[_() ]+", " ").strip());
        if (species.matches()) {
            return Optional.of(COUNT_OF + Text.key(species.group(1) + " " + requireNonNullElse(species.group(2), "")));
        }
        return heading.equals("#")
                ? Optional.of("count")
                : Meaning.usual(Header.key(heading)).map(Text::code);
    }

    /** With the meanings given to some headings. One that another column had is taken from it, unless they count one species under one heading. */
    Mapping with(Map<String, String> byHeading) {
        List<String> changed = new ArrayList<>(targets);
        Map<Integer, String> given = new TreeMap<>();
        byHeading.forEach((heading, target) -> {
            int column = header.line().cells().indexOf(heading) >= 0
                    ? header.line().cells().indexOf(heading)
                    : header.keys().indexOf(Header.key(heading));
            if (column >= 0) {
                given.put(column, checked(target));
            }
        });
        given.forEach((column, target) -> {
            if (!target.startsWith(COUNT_OF) || !Headings.repeated(header.heading(column))) {
                Collections.replaceAll(changed, target, IGNORE);
            }
        });
        given.forEach(changed::set);
        return new Mapping(header, changed);
    }

    /** By heading, as it is saved. */
    Map<String, String> byHeading() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (int i = 0; i < targets.size(); i++) {
            if (!header.heading(i).isEmpty()) {
                columns.putIfAbsent(header.heading(i), targets.get(i));
            }
        }
        return columns;
    }

    /** Why it cannot be used as it stands, if it cannot. */
    Optional<String> lack() {
        Optional<String> twice = targets.stream()
                .filter(target -> !target.equals(IGNORE)
                        && !target.startsWith(COUNT_OF)
                        && Collections.frequency(targets, target) > 1)
                .findFirst();
        if (twice.isPresent()) {
            return Optional.of("Two columns both mean " + twice.get() + ".");
        }
        if (!ofSites() && !dated() && !has(Meaning.VISIT_ID)) {
            return Optional.of("No column is the date.");
        }
        return ofSites() || ofFish() || ofVisits() || has(Meaning.STALLED_SECONDS)
                ? Optional.empty()
                : Optional.of("No column is a count, a release or anything about a visit.");
    }

    int column(Meaning meaning) {
        return targets.indexOf(meaning.code);
    }

    boolean has(Meaning meaning) {
        return column(meaning) >= 0;
    }

    /** The columns that each count one species, with what they count. */
    Map<Integer, String> speciesColumns() {
        Map<Integer, String> columns = new TreeMap<>();
        for (int i = 0; i < targets.size(); i++) {
            if (targets.get(i).startsWith(COUNT_OF)) {
                columns.put(i, targets.get(i).substring(COUNT_OF.length()));
            }
        }
        return columns;
    }

    /** Whether it is Riffle's own export, which holds names just as they were entered. */
    boolean exported() {
        return header.keys().containsAll(List.of("id", "corrected"));
    }

    boolean ofSites() {
        return has(Meaning.SITE) && has(Meaning.ZONE) && !dated();
    }

    boolean dated() {
        return has(Meaning.DATE) || has(Meaning.TIME) || (has(Meaning.MONTH) && has(Meaning.DAY));
    }

    /** With no count, a row that has a length is one fish. */
    boolean ofCatch() {
        return has(Meaning.COUNT)
                || has(Meaning.CATCH_WITH_RECAPTURES)
                || !speciesColumns().isEmpty()
                || oneFishARow();
    }

    boolean oneFishARow() {
        return Stream.of(Meaning.COUNT, Meaning.CATCH_WITH_RECAPTURES, Meaning.RELEASED, Meaning.RECAPTURED)
                        .noneMatch(this::has)
                && speciesColumns().isEmpty()
                && (has(Meaning.FORK_LENGTH_MM) || has(Meaning.FORK_LENGTH_CM));
    }

    boolean ofFish() {
        return ofCatch() || has(Meaning.RELEASED) || has(Meaning.RECAPTURED);
    }

    boolean ofVisits() {
        return EnumSet.range(Meaning.STATUS, Meaning.CREW).stream().anyMatch(this::has);
    }

    private static String checked(String target) {
        String code = Text.key(target);
        if (code.startsWith(COUNT_OF) && code.length() > COUNT_OF.length()) {
            return COUNT_OF + code.substring(COUNT_OF.length()).strip();
        }
        return Meaning.coded(Header.key(code))
                .map(Text::code)
                .orElseThrow(() -> new BadInputException("A column cannot mean \"" + target
                        + "\". Choose count:SPECIES, or one of "
                        + Arrays.stream(Meaning.values()).map(Text::code).collect(Collectors.joining(", ")) + "."));
    }
}
