package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * Fish of one sort found at a visit. At a fence this is a fence count; with a mark it is a recapture.
 *
 * @param count all of them, the dead included; 0 records that none were seen
 * @param plusCount whether these are the fish left over after a sample was measured
 * @param upstream whether they were passing a fence on their way up
 */
public record Catch(
        RecordId visit,
        Fish fish,
        int count,
        int dead,
        boolean plusCount,
        @Nullable Double forkLengthMm,
        @Nullable Double weightG,
        boolean upstream,
        @Nullable String note)
        implements Body {
    public Catch {
        requireNonNull(visit);
        requireNonNull(fish);
        Limits.fish("The count", count, 0);
        Limits.fish("The number dead", dead, 0);
        if (dead > count) {
            throw new BadInputException("There are " + dead + " dead in a count of " + count
                    + ". The count includes the dead, so raise it or lower the number dead.");
        }
        Limits.between("Fork length", forkLengthMm, 1, 5000, "mm");
        Limits.between("Weight", weightG, 0, 500_000, "g");
        if (plusCount && (forkLengthMm != null || weightG != null)) {
            throw new BadInputException("A plus count is of fish not measured. Clear its length and weight.");
        }
        note = Text.note("The note", note);
    }

    public static Catch tally(RecordId visit, Fish fish) {
        return of(visit, fish, 1).build();
    }

    /** Starts a catch whose other fields are empty until they are set. Code that builds one in this way needs no change when a field is added. */
    public static Builder of(RecordId visit, Fish fish, int count) {
        return new Builder(visit, fish, count);
    }

    /** Starts a copy at this visit and of this sort of fish, with every other field the same. */
    public Builder copy(RecordId atVisit, Fish sort) {
        return of(atVisit, sort, count)
                .dead(dead)
                .plusCount(plusCount)
                .forkLengthMm(forkLengthMm)
                .weightG(weightG)
                .upstream(upstream)
                .note(note);
    }

    @Override
    public RecordId parent() {
        return visit;
    }

    public static final class Builder {
        private final RecordId visit;
        private final Fish fish;
        private final int count;
        private int dead;
        private boolean plusCount;
        private @Nullable Double forkLengthMm;
        private @Nullable Double weightG;
        private boolean upstream;
        private @Nullable String note;

        private Builder(RecordId visit, Fish fish, int count) {
            this.visit = visit;
            this.fish = fish;
            this.count = count;
        }

        public Builder dead(int value) {
            dead = value;
            return this;
        }

        public Builder plusCount(boolean value) {
            plusCount = value;
            return this;
        }

        public Builder forkLengthMm(@Nullable Double value) {
            forkLengthMm = value;
            return this;
        }

        public Builder weightG(@Nullable Double value) {
            weightG = value;
            return this;
        }

        public Builder upstream(boolean value) {
            upstream = value;
            return this;
        }

        public Builder note(@Nullable String value) {
            note = value;
            return this;
        }

        public Catch build() {
            return new Catch(visit, fish, count, dead, plusCount, forkLengthMm, weightG, upstream, note);
        }
    }
}
