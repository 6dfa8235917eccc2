package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * Marked fish let go to measure a trap's efficiency.
 *
 * @param site where it was entered
 * @param recaptureSite the site it tests; null for {@code site} itself or, from a tributary, wherever that flows
 * @param time null for the moment it was entered
 * @param held marked fish kept back in a holding test, apart from those released
 * @param heldDied how many of those held died
 * @param newStratum whether it begins a stratum although its mark is that of the release before
 * @param conditions the river at the release, where a file gave it
 * @param forkLengthsMm those of the marked fish that were measured; null for none
 * @param leftOut why this trial is not to be used in any estimate; null for one that is used
 */
public record Release(
        RecordId site,
        @Nullable RecordId recaptureSite,
        @Nullable Instant time,
        Fish fish,
        int released,
        Source source,
        int held,
        int heldDied,
        boolean newStratum,
        @Nullable String note,
        @Nullable Conditions conditions,
        @Nullable List<Double> forkLengthsMm,
        @Nullable String leftOut)
        implements Body {

    /** Earlier versions had no {@code leftOut}, and imported an agency's rejection as this part of the note. */
    private static final Pattern REJECTION_IN_NOTE = Pattern.compile("(^|; )marked as unfit for analysis(?=;|$)");

    /** The reason for leaving out a trial whose table rejects it and does not say why. */
    public static final String REJECTED = "Its programme marked it as unfit for analysis.";

    /** Where the marked fish came from, which decides whether they add to the run. */
    public enum Source {
        /** Caught above the trap: part of the run, and in no unmarked catch. */
        UPSTREAM,
        /** Taken from the trap's own catch and carried back up: already counted once, unmarked. */
        TRAP,
        /** Brought in for the trial: no part of the run. */
        HATCHERY
    }

    public Release {
        requireNonNull(site);
        requireNonNull(source);
        if (fish.mark() == null) {
            throw new BadInputException("The mark is needed, so that recaptures can be matched to this release.");
        }
        Limits.fish("The number released", released, 1);
        Limits.fish("The number held", held, 0);
        Limits.fish("The number that died in holding", heldDied, 0);
        if (heldDied > held) {
            throw new BadInputException(heldDied + " died in a holding test of " + held
                    + " fish. Enter how many were held, the dead included.");
        }
        // The rejection moves out of the note, so that a correction which clears the reason puts the trial back.
        if (note != null && REJECTION_IN_NOTE.matcher(note).find()) {
            note = REJECTION_IN_NOTE.matcher(note).replaceAll("").replaceFirst("^; ", "");
            leftOut = leftOut == null || leftOut.isBlank() ? REJECTED : leftOut;
        }
        note = Text.note("The note", note);
        leftOut = Text.note("The reason for leaving it out", leftOut);
        if (forkLengthsMm != null) {
            forkLengthsMm = List.copyOf(forkLengthsMm);
            Limits.between("The number of fork lengths", forkLengthsMm.size(), 0, Math.min(released, 20_000), "");
            forkLengthsMm.forEach(length -> Limits.between("Fork length", length, 1, 5000, "mm"));
        }
    }

    public Release(
            RecordId site,
            @Nullable RecordId recaptureSite,
            @Nullable Instant time,
            Fish fish,
            int released,
            Source source,
            int held,
            int heldDied,
            boolean newStratum,
            @Nullable String note) {
        this(site, recaptureSite, time, fish, released, source, held, heldDied, newStratum, note, null, null);
    }

    public Release(
            RecordId site,
            @Nullable RecordId recaptureSite,
            @Nullable Instant time,
            Fish fish,
            int released,
            Source source,
            int held,
            int heldDied,
            boolean newStratum,
            @Nullable String note,
            @Nullable Conditions conditions,
            @Nullable List<Double> forkLengthsMm) {
        this(
                site,
                recaptureSite,
                time,
                fish,
                released,
                source,
                held,
                heldDied,
                newStratum,
                note,
                conditions,
                forkLengthsMm,
                null);
    }

    /** Reads lengths parted by spaces, semicolons or commas; null for none. */
    public static @Nullable List<Double> lengths(String typed) {
        // A comma before a single digit is a decimal mark.
        List<String> words = Pattern.compile("[\\s;]+|,(?!\\d(\\D|$))")
                .splitAsStream(typed)
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.stream().anyMatch(word -> !word.matches("\\d{1,4}([.,]\\d{1,12})?"))) {
            throw new BadInputException(
                    "Give the fork lengths as numbers with spaces between them, such as 98 102 95.");
        }
        return words.isEmpty()
                ? null
                : words.stream()
                        .map(word -> Double.valueOf(word.replace(',', '.')))
                        .toList();
    }

    /** As {@link #lengths} reads them. */
    public String lengthsTyped() {
        return requireNonNullElse(forkLengthsMm, List.<Double>of()).stream()
                .map(length -> BigDecimal.valueOf(length).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(" "));
    }

    public Release at(RecordId from, @Nullable RecordId tested, @Nullable Instant when) {
        return new Release(
                from,
                tested,
                when,
                fish,
                released,
                source,
                held,
                heldDied,
                newStratum,
                note,
                conditions,
                forkLengthsMm,
                leftOut);
    }

    /** The same release, left out for a reason or, with null, used. */
    public Release withLeftOut(@Nullable String reason) {
        return new Release(
                site,
                recaptureSite,
                time,
                fish,
                released,
                source,
                held,
                heldDied,
                newStratum,
                note,
                conditions,
                forkLengthsMm,
                reason);
    }

    public static Instant made(Entry<Release> release) {
        return release.timeOrEntered(release.body().time());
    }

    public String mark() {
        return requireNonNull(fish.mark());
    }

    @Override
    public RecordId parent() {
        return site;
    }
}
