package riffle.files.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Moment;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;

/** Reads what a row says of fish: caught, recaptured or released. */
final class FishReader {
    /** The mark of releases and recaptures in a table that names none. */
    private static final String PLAIN_MARK = "marked";

    private final Mapping mapping;
    private final Given given;
    private final Findings findings;
    private final boolean agency;
    private final Map<String, Boolean> recapturesGiven;
    private final Map<Integer, String> speciesColumns;
    private final Map<Fish, Fish> sorts = new HashMap<>();

    /** In a daily sheet that has releases or recaptures, the mark is theirs and not the catch's. */
    private final boolean markIsOfTrial;

    private String lastMark = PLAIN_MARK;

    /** Riffle's own export holds marks just as they were entered, whatever they look like. */
    private final boolean exported;

    FishReader(Mapping mapping, Given given, Findings findings, TrapTable table) {
        this.mapping = mapping;
        this.given = given;
        this.findings = findings;
        this.agency = table.agency();
        this.recapturesGiven = table.recapturesGiven;
        this.exported = mapping.exported();
        this.speciesColumns = mapping.speciesColumns();
        this.markIsOfTrial = mapping.has(Meaning.RELEASED) || mapping.has(Meaning.RECAPTURED);
    }

    /** Null where the row gives no count at all, which is not a zero. */
    @Nullable
    List<Catch> caught(Cells row) {
        List<Catch> catches = new ArrayList<>();
        List<BadInputException> faults = new ArrayList<>();
        speciesColumns.forEach((column, sort) -> {
            try {
                Integer count = row.count(column);
                if (count != null) {
                    catches.add(Catch.of(TrapRow.NOWHERE, ofColumn(sort), count).build());
                }
            } catch (BadInputException e) {
                faults.add(e);
            }
        });
        if (catches.isEmpty() && !faults.isEmpty()) {
            throw faults.get(0);
        }
        faults.forEach(row::leaveOutCell);
        Integer count = mapping.oneFishARow() ? Integer.valueOf(1) : row.count(Meaning.COUNT);
        Integer withRecaptures = row.count(Meaning.CATCH_WITH_RECAPTURES);
        if (count == null && withRecaptures != null) {
            count = withRecaptures - requireNonNullElse(row.count(Meaning.RECAPTURED), 0);
            if (count < 0) {
                throw new BadInputException(
                        "there are more recaptures than fish caught. If the catch leaves them out, its column means count.");
            }
        }
        if (count == null) {
            return catches.isEmpty() ? null : catches;
        }
        if (count > 0 || row.text(Meaning.SPECIES) != null || !mapping.has(Meaning.SPECIES)) {
            catches.add(lot(row, fish(row, markIsOfTrial ? null : mark(row)), count));
        }
        return catches;
    }

    List<Catch> recaptured(Cells row, @Nullable Release release) {
        Integer count = row.count(Meaning.RECAPTURED);
        if (mapping.has(Meaning.RECAPTURED) && !mapping.ofCatch()) {
            recapturesGiven.merge(
                    release != null ? release.mark() : Text.key(requireNonNullElse(mark(row), lastMark)),
                    count != null,
                    Boolean::logicalOr);
            if (count == null) {
                row.warn(
                        "the number recaptured is missing. It is not taken as 0, and the trial's efficiency may come out low.");
            }
        }
        if (count == null || count == 0) {
            return List.of();
        }
        Fish fish = release != null ? release.fish() : fish(row, requireNonNullElse(mark(row), lastMark));
        return List.of(Catch.of(TrapRow.NOWHERE, fish, count).build());
    }

    @Nullable
    Release released(Cells row, Moment time, Supplier<Conditions> conditions) {
        Integer count = row.count(Meaning.RELEASED);
        if (count == null && mapping.has(Meaning.RELEASED) && !mapping.ofCatch()) {
            throw new BadInputException("the number released is missing.");
        }
        if (count == null || count == 0) {
            return null;
        }
        // In a table of trials, each row's recaptures are its own, so each release needs a mark of its own.
        boolean trials = mapping.has(Meaning.RECAPTURED) && !mapping.ofCatch();
        String mark = mark(row);
        lastMark = trials && row.text(Meaning.RELEASE_ID) == null
                ? requireNonNullElse(mark, "release") + " of " + time.date()
                : requireNonNullElse(mark, lastMark);
        Fish fish = fish(row, lastMark);
        List<Double> lengths = lengths(row, count);
        Conditions river = mapping.ofCatch() ? Conditions.NOT_MEASURED : conditions.get();
        return new Release(
                TrapRow.NOWHERE,
                null,
                null,
                fish,
                count,
                source(row, fish),
                requireNonNullElse(row.count(Meaning.HELD), 0),
                requireNonNullElse(row.count(Meaning.HELD_DIED), 0),
                row.yes(Meaning.NEW_STRATUM),
                mapping.ofCatch() ? null : row.note(),
                river.equals(Conditions.NOT_MEASURED) ? null : river,
                lengths,
                leftOut(row));
    }

    /** Null for a trial that is to be used. The column for the reason may hold only a yes or a no. */
    private @Nullable String leftOut(Cells row) {
        String said = row.text(Meaning.LEFT_OUT);
        if (exported) {
            return said;
        }
        String reason = null;
        if (said != null && !Vocabulary.nameless(said) && !said.matches("(?i)n|no|f|false|0([.,]0+)?")) {
            reason = said.matches("(?i)y|yes|t|true|x|-?1([.,]0+)?") ? Release.REJECTED : said;
        } else if (Boolean.FALSE.equals(row.yesOrNo(Meaning.USE_TRIAL))) {
            reason = Release.REJECTED;
        }
        if (reason != null) {
            row.tell(
                    "the trial is marked as not for analysis. It is stored with its recaptures, and left out of estimates.");
        }
        return reason;
    }

    private static @Nullable List<Double> lengths(Cells row, int released) {
        try {
            List<Double> lengths = Release.lengths(requireNonNullElse(row.text(Meaning.RELEASED_LENGTHS_MM), ""));
            if (lengths == null
                    || (lengths.size() <= released
                            && lengths.stream().allMatch(length -> length >= 1 && length <= 5000))) {
                return lengths;
            }
            row.unreadable(Meaning.RELEASED_LENGTHS_MM, "one length from 1 to 5,000 mm for each of some fish released");
        } catch (BadInputException e) {
            row.unreadable(Meaning.RELEASED_LENGTHS_MM, "lengths with spaces between them");
        }
        return null;
    }

    private Release.Source source(Cells row, Fish fish) {
        String said = Optional.ofNullable(row.text(Meaning.SOURCE))
                .or(() -> given.text(Given.Key.MARKS_FROM))
                .orElse(null);
        if (said == null && fish.origin() == Fish.Origin.HATCHERY) {
            return Release.Source.HATCHERY;
        }
        if (said == null) {
            findings.note(
                    "Marked fish are taken to come from the trap's own catch, so they do not add to the run. If they were caught above it, give --marks-from upstream.");
            return Release.Source.TRAP;
        }
        return Arrays.stream(Release.Source.values())
                .filter(source -> source.name().equalsIgnoreCase(said))
                .findFirst()
                .orElseThrow(() -> new BadInputException("source must be trap, upstream or hatchery."));
    }

    /** Programmes use one dye trial after trial, so a release's id makes a surer mark than its colour. */
    private @Nullable String mark(Cells row) {
        String id = row.text(Meaning.RELEASE_ID);
        if (id != null && (agency || !Vocabulary.unmarked(id))) {
            return "release " + id.replaceFirst("[.,]0+$", "");
        }
        String mark = row.text(Meaning.MARK);
        if (mark == null || exported) {
            return mark;
        }
        if (Vocabulary.unmarked(mark)) {
            row.tell("the mark \"" + Findings.quote(mark) + "\" is taken to mean that the fish has none.");
            return null;
        }
        return mark.matches("(?i)y|yes|true") ? PLAIN_MARK : mark;
    }

    private static int dead(Cells row, int count) {
        String died = row.text(Meaning.DEAD);
        if (died == null || died.matches("(?i)none|nil|zero|a?live")) {
            return 0;
        }
        if (!Character.isDigit(died.charAt(0))) {
            return died.matches("(?i)all|dead|mort") || row.yes(Meaning.DEAD) ? count : 0;
        }
        try {
            return requireNonNull(row.count(Meaning.DEAD));
        } catch (BadInputException e) {
            row.unreadable(Meaning.DEAD, "a number of fish");
            return 0;
        }
    }

    private @Nullable Boolean clipped(Cells row) {
        String clip = row.text(Meaning.ADIPOSE_CLIPPED);
        if (clip != null && (Vocabulary.unmarked(clip) || Vocabulary.adiposeClip(clip))) {
            return Vocabulary.adiposeClip(clip);
        }
        if (clip != null
                && !agency
                && !clip.matches("(?i)y|yes|t|true|x|unknown|-?1([.,]0+)?|vrai|faux|wahr|falsch|oui|non")) {
            row.unreadable(Meaning.ADIPOSE_CLIPPED, "an adipose clip or the lack of one");
            row.warn(
                    "a fish with another clip is counted as unmarked. If the clip is a trial's, its column means mark.");
            return null;
        }
        return row.yesOrNo(Meaning.ADIPOSE_CLIPPED);
    }

    private Catch lot(Cells row, Fish fish, int count) {
        Double length = nonZero(
                VisitReader.metric(row, 5000, Map.of(Meaning.FORK_LENGTH_MM, 1.0, Meaning.FORK_LENGTH_CM, 10.0)));
        Double weight = nonZero(row.measure(Meaning.WEIGHT_G, 0, 500_000));
        if (length != null && length < 1) {
            row.warn("the fork length is under 1 mm, and is left blank.");
            length = null;
        }
        int dead = dead(row, count);
        if (dead > count) {
            throw new BadInputException("it has more dead than its count. The count includes the dead.");
        }
        return Catch.of(TrapRow.NOWHERE, fish, count)
                .dead(dead)
                .plusCount(row.yes(Meaning.PLUS_COUNT) && length == null && weight == null)
                .forkLengthMm(length)
                .weightG(weight)
                .upstream(row.yes(Meaning.UPSTREAM))
                .note(row.note())
                .build();
    }

    /** Databases write 0 for a fish that was not measured. */
    private static @Nullable Double nonZero(@Nullable Double size) {
        return size == null || size == 0 ? null : size;
    }

    private Fish fish(Cells row, @Nullable String mark) {
        String stage = row.text(Meaning.LIFE_STAGE);
        String origin = row.text(Meaning.ORIGIN);
        Optional<LifeStage> known = stage == null ? Optional.empty() : Vocabulary.lifeStage(stage);
        if (stage != null && known.isEmpty()) {
            row.tell("a life stage that Riffle does not have, which is kept as a note.");
            row.remark("life stage", stage);
        }
        // What is given for the whole table, or names its sheet, may hold a stage as a column's heading may.
        Fish sort = row.text(Meaning.SPECIES) == null ? ofColumn(species(row)) : Fish.of(species(row), null, null);
        Fish fish = new Fish(
                sort.species(),
                known.orElse(sort.lifeStage()),
                origin == null ? null : Vocabulary.origin(origin).orElse(null),
                clipped(row),
                exported ? row.text(Meaning.RUN) : Vocabulary.run(row.text(Meaning.RUN)),
                mark);
        return sorts.computeIfAbsent(fish, same -> same);
    }

    private String species(Cells row) {
        String named = Optional.ofNullable(row.text(Meaning.SPECIES))
                .or(() -> given.text(Given.Key.SPECIES))
                .orElse(null);
        if (named != null) {
            try {
                return Fish.speciesKey(named);
            } catch (BadInputException e) {
                row.unreadable(Meaning.SPECIES, "a name");
            }
        }
        if (mapping.has(Meaning.SPECIES)) {
            row.warn("the species is missing, so it is stored as unidentified.");
            return "unidentified";
        }
        if (speciesColumns.size() == 1) {
            return ofColumn(speciesColumns.values().iterator().next()).species();
        }
        if (agency) {
            findings.note(
                    "It names no species. The programmes that use this layout run their trials on Chinook, so they are taken to be that. If not, give --species.");
            return "chinook";
        }
        findings.ask(
                Given.Key.SPECIES,
                speciesColumns.isEmpty()
                        ? "It names no species. Give --species."
                        : "It does not say which species was marked. Give --species.");
        return "fish";
    }

    /** "coho smolt" is a species and a stage. */
    private static Fish ofColumn(String sort) {
        int space = sort.lastIndexOf(' ');
        Optional<LifeStage> stage = space < 0 ? Optional.empty() : Vocabulary.lifeStage(sort.substring(space + 1));
        return Fish.of(stage.isPresent() ? sort.substring(0, space) : sort, stage.orElse(null), null);
    }
}
