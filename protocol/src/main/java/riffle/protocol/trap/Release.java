package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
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
        @Nullable Conditions conditions)
        implements Body {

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
        note = Text.note("The note", note);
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
        this(site, recaptureSite, time, fish, released, source, held, heldDied, newStratum, note, null);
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
