package riffle.models.timing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.forecast.NegativeBinomial;
import riffle.estimates.forecast.RunCurve;
import riffle.estimates.result.Table;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.RunCalendar;

/** Seasons drawn from the asymmetric model, with their true values. */
public final class SimulatedRun {
    /**
     * What to draw. The variation between seasons is in proportion to the spreads, as the 40-year example has it.
     *
     * @param peak the mean peak's day of the year
     * @param size the median return
     * @param catchabilities the median of each gear
     */
    public record Design(
            int seasons,
            double peak,
            double left,
            double right,
            double size,
            List<Double> catchabilities,
            double dispersion) {
        public static final Design ALBION = new Design(40, 275, 13, 25, 2000, List.of(0.027, 0.0105), 2);

        public Design {
            catchabilities = List.copyOf(catchabilities);
            check("The number of seasons", seasons, 1, 200);
            check("The peak's day", peak, 1, 365);
            check("A spread", Math.min(left, right), 1, 50);
            check("A spread", Math.max(left, right), 1, 50);
            check("The median return", size, 10, 1e7);
            check("The number of gears", catchabilities.size(), 1, 10);
            catchabilities.forEach(each -> check("A catchability", each, 1e-6, 0.99));
            check("The dispersion", dispersion, 0.05, 1000);
        }

        private static void check(String what, double value, double least, double most) {
            if (!(value >= least && value <= most)) {
                throw new BadInputException(
                        what + " must be from " + Priors.plain(least) + " to " + Priors.plain(most) + ".");
            }
        }
    }

    private record Truth(String parameter, @Nullable Integer season, double value) {}

    private static final int LAST_SEASON = 2022;
    private static final double SIZE_SD = 0.8;
    private static final double CATCHABILITY_SD = 0.4;
    private static final double SHARE_OF_DAYS_FISHED = 0.6;

    final List<DailyCount> counts = new ArrayList<>();
    final NavigableMap<Integer, Double> returns = new TreeMap<>();
    final NavigableMap<Integer, RunCurve> curves = new TreeMap<>();
    final Map<String, Double> globals = new LinkedHashMap<>();
    final RunCalendar calendar;

    private final List<Truth> annual = new ArrayList<>();
    private final Design design;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final RunCurve average;

    public SimulatedRun(Design design, long seed) {
        this.design = design;
        random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        int first = (int) Math.round(design.peak - 3.5 * design.left);
        int last = (int) Math.round(design.peak + 2.4 * design.right);
        // Days are counted from the New Year before the first one fished.
        int shift = first < 1 ? 365 : 0;
        boolean crosses = last + shift > 365;
        calendar = new RunCalendar(
                crosses ? LocalDate.ofYearDay(2003, first + shift).getMonthValue() : 1, crosses);
        average = new RunCurve(design.peak + shift, design.left, design.right);
        for (int season = LAST_SEASON - design.seasons + 1; season <= LAST_SEASON; season++) {
            addSeason(season, first + shift, last + shift);
        }
        globals.put("r", design.dispersion);
        TimingFit.SHARES.forEach(share -> globals.put(TimingFit.key(share), average.dayOf(share)));
    }

    /** The tables catch, returns and truth. */
    public List<Table> tables() {
        List<Truth> truths = new ArrayList<>();
        globals.forEach((name, value) -> truths.add(new Truth(name, null, value)));
        truths.addAll(annual);
        return List.of(
                new Table.Builder<>(counts)
                        .date("date", "Day", DailyCount::date)
                        .text("gear", "Gear", DailyCount::gear)
                        .count("catch", "Catch", DailyCount::fish)
                        .build("catch", "Catch"),
                new Table.Builder<>(List.copyOf(returns.keySet()))
                        .text("year", "Year", season -> season)
                        .count("return", "Return", returns::get)
                        .build("returns", "Returns"),
                new Table.Builder<>(truths)
                        .text("parameter", "Parameter", Truth::parameter)
                        .text("year", "Year", Truth::season)
                        .decimal("value", "Value", Truth::value)
                        .build("truth", "True values"));
    }

    private void addSeason(int season, int first, int last) {
        double peak = effect(season, "peak", "mu_M", "sigma_M", average.peak(), (design.left + design.right) / 6);
        double left = effect(season, "spread_left", "mu_s_left", "eps_s_left", design.left, 0.15 * design.left);
        double right = effect(season, "spread_right", "mu_s_right", "eps_s_right", design.right, 0.24 * design.right);
        RunCurve curve = new RunCurve(peak, left, right);
        double size = Math.max(1, Math.rint(design.size * Math.exp(SIZE_SD * normal.sample())));
        curves.put(season, curve);
        returns.put(season, size);
        for (int g = 0; g < design.catchabilities.size(); g++) {
            String gear = "net_" + (char) ('a' + g);
            double usual = design.catchabilities.get(g);
            double logit = effect(
                    season,
                    "logit_q_" + gear,
                    "mu_q_" + gear,
                    "sigma_q_" + gear,
                    Math.log(usual / (1 - usual)),
                    CATCHABILITY_SD);
            for (int day = first; day <= last; day++) {
                LocalDate date = calendar.date(season, day);
                if (random.nextDouble() < SHARE_OF_DAYS_FISHED && calendar.season(date) == season) {
                    double mean = size * curve.density(day) / (1 + Math.exp(-logit));
                    counts.add(new DailyCount(date, gear, NegativeBinomial.draw(mean, design.dispersion, random), 1));
                }
            }
        }
    }

    private double effect(int season, String name, String meanName, String sdName, double mean, double sd) {
        globals.put(meanName, mean);
        globals.put(sdName, sd);
        double value;
        do {
            value = mean + sd * normal.sample();
        } while (value <= 0 && name.startsWith("spread"));
        annual.add(new Truth(name, season, value));
        return value;
    }
}
