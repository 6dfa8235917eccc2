package riffle.estimates.season;

import java.time.LocalDate;
import java.util.List;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Fish;

/**
 * Something in a season's records that a person should look at.
 *
 * @param subject the visit, catch or release concerned
 * @param doubt names the finding by the subject's own figures, so that a verdict on it outlasts changes elsewhere
 * @param fish at a visit, the sorts whose entries are in question
 */
public record Finding(Kind kind, LocalDate day, RecordId subject, String doubt, String text, List<Fish> fish) {
    /** The gravest first. */
    public enum Kind {
        UNMATCHED("Unmatched recaptures", false),
        DOUBLED("Entered or corrected twice", false),
        CLOCK("Clock problems", false),
        OUTLIER("Outliers", true),
        GAP("Gaps", true);

        public final String heading;

        /** The others make an estimate provisional or put a warning on it, which only a correction should lift. */
        public final boolean mayBeRight;

        Kind(String heading, boolean mayBeRight) {
            this.heading = heading;
            this.mayBeRight = mayBeRight;
        }
    }

    public Finding {
        fish = List.copyOf(fish);
    }

    Finding(Kind kind, LocalDate day, RecordId subject, String doubt, String text) {
        this(kind, day, subject, doubt, text, List.of());
    }
}
