package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;

/**
 * A group of hatchery fish let go above a site to join the run. Unlike a {@link Release}, it is no trial.
 *
 * @param place where they were let go
 * @param end the last day of a volitional release; otherwise the same as {@code start}
 * @param clipped how many of them had their adipose fin clipped
 * @param tagged how many had a coded wire tag
 */
public record HatcheryRelease(
        RecordId site,
        @Nullable String place,
        LocalDate start,
        LocalDate end,
        String species,
        int released,
        int clipped,
        int tagged,
        @Nullable Double kmAboveTrap,
        @Nullable String note)
        implements Body {

    public HatcheryRelease {
        requireNonNull(site);
        place = Text.optionalName("The place", place);
        species = Fish.speciesKey(species);
        Limits.between("The number released", released, 1, 1_000_000_000, "fish");
        Limits.between("The number clipped", clipped, 0, released, "fish");
        Limits.between("The number tagged", tagged, 0, released, "fish");
        Limits.between("The distance above the trap", kmAboveTrap, 0, 5000, "km");
        if (end.isBefore(start) || end.isAfter(start.plusYears(1))) {
            throw new BadInputException(
                    "The release's last day must be its first, or up to a year after. Check both dates.");
        }
        note = Text.note("The note", note);
    }

    public HatcheryRelease above(RecordId other) {
        return new HatcheryRelease(other, place, start, end, species, released, clipped, tagged, kmAboveTrap, note);
    }

    @Override
    public RecordId parent() {
        return site;
    }
}
