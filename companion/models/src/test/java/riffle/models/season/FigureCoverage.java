package riffle.models.season;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.models.Coverage;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Visit;

/**
 * Bias and coverage of the season's figure on simulated sites whose runs have real shapes. It prints the rows of the
 * table in docs/validation.md. Its arguments are the number of sites and, if not all, the cases to run.
 *
 * <p>Each season takes its weekly shape from a real season's catch per hour. Passage also varies from day to day, and
 * rises on floods. Logit efficiency has an SD of 0.4 between seasons, 0.35 between calendar weeks and 0.2 between days,
 * and falls as flow rises. Trials are not tied to those weeks, and their marks take up to three days to pass.
 */
public final class FigureCoverage {
    private static final int DAYS = 182;
    private static final int LAST_SEASON = 2025;
    private static final double RUN = 400_000;
    private static final double[] TRAVEL = {0.75, 0.2, 0.05};

    enum Trouble {
        NONE,
        /** Six outages of one to five days, at random. With several traps, each is also idle alone for two weeks. */
        GAPS,
        /** A quarter of the sets stop at a time not known. */
        STOPS,
        /** Fish leave on floods, and the traps are pulled on the 5% of days with the highest flow. */
        FLOODS,
        /** Logit efficiency falls by 1.5 over the season, as the fish grow. */
        FALLING
    }

    /** {@code everyDays} is the time between the last season's trials, or 0 for none. Earlier seasons have one a fortnight. */
    enum Case {
        WEEKLY_TRIALS(1, 6, 7, 0.04, Trouble.NONE),
        FIRST_SEASON(1, 1, 7, 0.04, Trouble.GAPS),
        GAPS(1, 6, 7, 0.04, Trouble.GAPS),
        TWO_TRAPS(2, 6, 14, 0.04, Trouble.GAPS),
        THREE_TRAPS(3, 6, 28, 0.04, Trouble.GAPS),
        NO_TRIALS(2, 6, 0, 0.04, Trouble.GAPS),
        BIG_RIVER(2, 6, 14, 0.004, Trouble.STOPS),
        STOPS(1, 6, 7, 0.04, Trouble.STOPS),
        FALLING(1, 6, 14, 0.04, Trouble.FALLING),
        FLOODS(2, 6, 7, 0.04, Trouble.FLOODS);

        final int traps;
        final int seasons;
        final int everyDays;
        final double efficiency;
        final Trouble trouble;

        Case(int traps, int seasons, int everyDays, double efficiency, Trouble trouble) {
            this.traps = traps;
            this.seasons = seasons;
            this.everyDays = everyDays;
            this.efficiency = efficiency;
            this.trouble = trouble;
        }
    }

    private final Case site;
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian normal;
    private final TrapSheets sheets;
    private final double[] powers;

    private FigureCoverage(Case site, UniformRandomProvider random) {
        this.site = site;
        this.random = random;
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        sheets = new TrapSheets(site.traps);
        powers = MathArrays.normalizeArray(
                DoubleStream.generate(() -> Math.exp(0.4 * normal.sample()))
                        .limit(site.traps)
                        .toArray(),
                1);
    }

    public static void main(String[] args) {
        int sites = args.length > 0 ? Integer.parseInt(args[0]) : 400;
        System.out.println("| Case | Median bias | Bias | Coverage | Width | Graded sound |");
        for (Case each :
                args.length > 1 ? Arrays.stream(args).skip(1).map(Case::valueOf).toList() : List.of(Case.values())) {
            List<Coverage.Outcome> outcomes = outcomes(each, sites);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %+.1f%% | %s |%n",
                    each,
                    100 * medianBias(outcomes),
                    Coverage.of(outcomes).cells());
        }
    }

    static double medianBias(List<Coverage.Outcome> outcomes) {
        return StatUtils.percentile(
                outcomes.stream()
                        .mapToDouble(each -> each.estimate().value() / each.truth() - 1)
                        .toArray(),
                50);
    }

    /** An outcome is flagged if it was graded sound. */
    static List<Coverage.Outcome> outcomes(Case which, int sites) {
        List<double[]> shapes = shapes();
        return LongStream.rangeClosed(1, sites)
                .mapToObj(seed -> new FigureCoverage(
                                which,
                                RandomSource.XO_SHI_RO_256_PP.create(
                                        seed + 10_000L * which.name().hashCode()))
                        .play(shapes))
                .toList();
    }

    /** The catch per hour of each real season that fished 26 weeks and caught 1,000 fish. */
    private static List<double[]> shapes() {
        return WeeklyTables.catches().stream()
                .filter(week -> week.hours() > 0 && Double.isFinite(week.count()))
                .collect(Collectors.groupingBy(week -> week.site() + week.season(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(weeks -> weeks.size() >= DAYS / 7
                        && weeks.stream().mapToDouble(WeeklyTables.Week::count).sum() >= 1000)
                .map(weeks -> weeks.stream()
                        .mapToDouble(week -> week.count() / week.hours())
                        .toArray())
                .toList();
    }

    private Coverage.Outcome play(List<double[]> shapes) {
        long truth = 0;
        for (int year = LAST_SEASON - site.seasons + 1; year <= LAST_SEASON; year++) {
            truth = season(
                    LocalDate.of(year - 1, 11, 5),
                    shapes.get(random.nextInt(shapes.size())),
                    year == LAST_SEASON ? site.everyDays : 14);
        }
        Result result = sheets.figure(LAST_SEASON);
        return new Coverage.Outcome(
                (double) truth,
                result.estimate("total").orElseThrow(),
                result.reliability().grade() == Reliability.Grade.SOUND);
    }

    private long season(LocalDate first, double[] shape, int everyDays) {
        double[] flow = wander(0.85, 0.5);
        double[] urge = wander(0.5, 0.5);
        double[] passage = new double[DAYS];
        Arrays.setAll(
                passage,
                day -> shape[day / 7] * Math.exp(urge[day] + (site.trouble == Trouble.FLOODS ? 1.2 * flow[day] : 0)));
        double[] fish = MathArrays.normalizeArray(passage, RUN);
        double[] efficiency = efficiency(flow);
        boolean[][] idle = idle(flow);
        Map<String, long[]> marks = new LinkedHashMap<>();
        int firstTrial = random.nextInt(Math.max(1, everyDays));
        for (int day = 0; day < DAYS; day++) {
            Conditions river = new Conditions(null, 60 * Math.exp(flow[day]), null, null, null);
            if (everyDays > 0 && day % everyDays == firstTrial && day + TRAVEL.length <= DAYS && !idle[0][day]) {
                int released = site.efficiency < 0.01 ? 1000 : 500;
                long[] passing = new long[DAYS];
                System.arraycopy(Coverage.multinomial(released, TRAVEL, random), 0, passing, day, TRAVEL.length);
                marks.put(sheets.release(first.plusDays(day), released, river), passing);
            }
            for (int trap = 0; trap < site.traps; trap++) {
                boolean stopped = site.trouble == Trouble.STOPS && random.nextDouble() < 0.25;
                double chance = efficiency[day]
                        * powers[trap]
                        * (stopped ? random.nextDouble() : 1)
                        * Math.exp(site.traps > 1 ? 0.2 * normal.sample() - 0.02 : 0);
                Map<String, Long> recaptured = new LinkedHashMap<>();
                for (Map.Entry<String, long[]> mark : marks.entrySet()) {
                    if (mark.getValue()[day] > 0) {
                        recaptured.put(mark.getKey(), Coverage.binomial(mark.getValue()[day], chance, random));
                    }
                }
                if (!idle[trap][day]) {
                    sheets.set(
                            trap,
                            first.plusDays(day),
                            stopped ? Visit.Status.STOPPED : Visit.Status.WORKING,
                            river,
                            Coverage.binomial(Math.round(fish[day]), chance, random),
                            recaptured);
                }
            }
        }
        return Arrays.stream(fish).mapToLong(Math::round).sum();
    }

    private double[] efficiency(double[] flow) {
        double level = Math.log(site.efficiency / (1 - site.efficiency)) + 0.4 * normal.sample();
        double[] weeks = DoubleStream.generate(() -> 0.35 * normal.sample())
                .limit(DAYS / 7)
                .toArray();
        return IntStream.range(0, DAYS)
                .mapToDouble(day -> level
                        + weeks[day / 7]
                        + 0.2 * normal.sample()
                        - 0.5 * flow[day]
                        + (site.trouble == Trouble.FALLING ? 1.5 * (0.5 - (double) day / DAYS) : 0))
                .map(logit -> 1 / (1 + Math.exp(-logit)))
                .toArray();
    }

    /** By trap and day. The first and last days are always fished, so that the figure and the truth are of the same days. */
    private boolean[][] idle(double[] flow) {
        boolean[] all = new boolean[DAYS];
        double flood = StatUtils.percentile(flow, 95);
        for (int day = 1; day < DAYS - 1; day++) {
            all[day] = site.trouble == Trouble.FLOODS && flow[day] > flood;
        }
        for (int outage = 0; outage < 6 && site.trouble == Trouble.GAPS; outage++) {
            int from = 1 + random.nextInt(DAYS - 7);
            Arrays.fill(all, from, from + 1 + random.nextInt(5), true);
        }
        boolean[][] idle = new boolean[site.traps][];
        for (int trap = 0; trap < site.traps; trap++) {
            idle[trap] = all.clone();
            if (site.traps > 1 && site.trouble == Trouble.GAPS) {
                int from = 1 + random.nextInt(DAYS - 16);
                Arrays.fill(idle[trap], from, from + 14, true);
            }
        }
        return idle;
    }

    /** A daily series with this correlation from one day to the next, and this SD. */
    private double[] wander(double correlation, double sd) {
        return DoubleStream.iterate(
                        sd * normal.sample(),
                        last -> correlation * last + sd * Math.sqrt(1 - correlation * correlation) * normal.sample())
                .limit(DAYS)
                .toArray();
    }
}
