package riffle.estimates.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.BadInputException;

/**
 * The marks to release in each stratum of a coming season. For a relative error r on the total, and strata that hold
 * shares s of the run, each may have an error of r / sqrt(sum s²) (Carlson, Coggins and Swanton 1998).
 */
public final class Plan {
    public static final String MODEL = "plan";

    /**
     * What is expected of one stratum.
     *
     * @param run its fish, or any number in proportion to them
     * @param caught the unmarked catch it gave last time, if known
     */
    public record Expected(
            String label,
            double run,
            double efficiency,
            @Nullable Long caught) {
        public Expected {
            if (!(run >= 0 && run < Double.POSITIVE_INFINITY) || !(efficiency >= 1e-4 && efficiency < 1)) {
                throw new BadInputException("Stratum " + label
                        + " needs a share that is not negative, and an efficiency from 0.01% to under 100%.");
            }
        }
    }

    private Plan() {}

    /** From a past season. A stratum that had too few recaptures to show its efficiency takes the season's, unless one is given for all. */
    public static List<Expected> like(List<Stratum> strata, @Nullable Double efficiency) {
        List<Stratum> sound = strata.stream().filter(Stratified::estimable).toList();
        if (sound.isEmpty()) {
            throw new BadInputException("No stratum of that season has recaptures, so it shows no efficiency. Give "
                    + ModelOption.SHARES + " and " + ModelOption.EFFICIENCY + ".");
        }
        double pooled = (double) sound.stream().mapToLong(Stratum::recaptured).sum()
                / sound.stream().mapToLong(Stratum::marks).sum();
        return strata.stream()
                .map(stratum -> {
                    double own =
                            Stratified.estimable(stratum) ? (double) stratum.recaptured() / stratum.marks() : pooled;
                    double run = Stratified.estimable(stratum)
                            ? Chapman.run(stratum)
                            : stratum.unmarked() / pooled + stratum.marksInRun();
                    return new Expected(
                            stratum.label(),
                            run,
                            Math.min(0.99, requireNonNullElse(efficiency, own)),
                            stratum.marksInRun() > 0 ? null : stratum.unmarked());
                })
                .toList();
    }

    /** {@code precision} is the relative error wanted of the total, 19 times in 20. */
    public static void addTo(Result.Builder result, List<Expected> strata, double precision) {
        double run = strata.stream().mapToDouble(Expected::run).sum();
        if (!(precision >= 0.01 && precision <= 0.75) || run <= 0) {
            throw new BadInputException("The precision must be from 1 to 75 percent, and some stratum must hold fish.");
        }
        double allowed = precision
                * run
                / Math.sqrt(strata.stream()
                        .mapToDouble(stratum -> stratum.run() * stratum.run())
                        .sum());
        Map<Double, Long> byEfficiency = new HashMap<>();
        ToLongFunction<Expected> marks = stratum -> byEfficiency.computeIfAbsent(
                stratum.efficiency(),
                efficiency -> Math.max(
                        MarksNeeded.of(efficiency, allowed), (long) Math.ceil(Chapman.FEWEST_RECAPTURES / efficiency)));
        strata.forEach(stratum -> result.input(stratum.run(), stratum.efficiency()));
        result.setting("precision", Format.WHOLE_PERCENT.show(precision));
        long all = strata.stream().mapToLong(marks).sum();
        result.lead("Release " + Format.COUNT.show(all) + " marks in all. Each stratum may then be out by "
                + Format.PERCENT.show(allowed) + ", and the season by " + Format.WHOLE_PERCENT.show(precision)
                + ", 19 times in 20.");
        result.addUnlisted(new Estimate("marks", "Marks to release in all", Format.COUNT, (double) all, null));
        result.addUnlisted(
                new Estimate("stratum_error", "Error allowed in each stratum", Format.PERCENT, allowed, null));
        result.add(new Table.Builder<>(strata)
                .text("stratum", "Stratum", Expected::label)
                .column("share", "Share of the run", Format.WHOLE_PERCENT, stratum -> stratum.run() / run)
                .percent("efficiency", "Efficiency", Expected::efficiency)
                .count("marks", "Marks", marks::applyAsLong)
                .count(
                        "recaptures",
                        "Recaptures expected",
                        stratum -> marks.applyAsLong(stratum) * stratum.efficiency())
                .count(
                        "marks_by_power_curve",
                        "By the power curve",
                        stratum -> 3e6 * Math.pow(100 * allowed, -1.8893) / (100 * stratum.efficiency()))
                .build("strata", "Marks for ±" + Format.WHOLE_PERCENT.show(precision) + " on the season"));
        strata.stream()
                .filter(stratum -> stratum.caught() != null && marks.applyAsLong(stratum) > stratum.caught())
                .forEach(stratum -> result.warn(
                        "Stratum " + stratum.label() + " needs " + Format.COUNT.show(marks.applyAsLong(stratum))
                                + " marks, and caught only " + Format.COUNT.show(stratum.caught())
                                + " fish last time. Lengthen it, or bring marked fish from elsewhere."));
        result.explain(
                "Each stratum gets the fewest marks that keep its estimate within the error allowed 19 times in 20, by the binomial distribution of its"
                        + " recaptures, and at least enough to expect " + Chapman.FEWEST_RECAPTURES
                        + ". The power curve, 3,000,000 × error^−1.8893 / efficiency with both in percent,"
                        + " is Taylor and Wright's (2010) fit to Carlson's table. A trap that fishes worse than expected needs more.");
    }
}
