package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * What to expect of a season not yet seen. Its catch by one gear on day d is negative binomial, with mean effort ×
 * catchability × size × f(d), where f is a normal curve with its own spread on each side of the peak.
 *
 * @param seasons those that were fitted
 * @param right null where the curve is symmetric
 * @param logSize null where size is 1, and catchability is the season's catch at full effort
 * @param indexed whether size is an index of return, in fish
 * @param logit whether the gears' values are logits of catchability, and not logs
 * @param dispersion r, in a variance of m + m²/r
 * @param persistence the correlation of one day's departure from the curve with the next day's
 */
public record BetweenYears(
        RunCalendar calendar,
        List<Integer> seasons,
        Range peak,
        Range left,
        @Nullable Range right,
        @Nullable Range logSize,
        boolean indexed,
        List<Gear> gears,
        boolean logit,
        double dispersion,
        double persistence) {

    /** A Student's t distribution. */
    public record Range(double centre, double scale, double degrees) {
        public Range {
            Limits.between("A centre", centre, -10_000, 10_000, "");
            Limits.between("Degrees of freedom", degrees, 1, 1000, "");
            positive("A scale", scale);
        }
    }

    public record Gear(String name, Range catchability) {
        public Gear {
            name = Text.name("The gear's name", name);
            requireNonNull(catchability);
        }
    }

    public BetweenYears {
        requireNonNull(calendar);
        requireNonNull(peak);
        seasons = List.copyOf(seasons);
        gears = List.copyOf(gears);
        Limits.between("The number of seasons", seasons.size(), 1, 1000, "");
        Limits.between("The number of gears", gears.size(), 1, 1000, "");
        Limits.between("Persistence", persistence, 0, 1, "");
        positive("A spread", Math.min(left.centre, right == null ? 1 : right.centre));
        positive("Dispersion", dispersion);
        positive("One less the persistence", 1 - persistence);
    }

    private static void positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new BadInputException(what + " must be above 0.");
        }
    }
}
