package riffle.models.timing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.models.sampling.Marginal;
import riffle.models.sampling.Nuts;
import riffle.models.sampling.Posterior;
import riffle.models.sampling.Progress;
import riffle.models.sampling.Sampler;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.BetweenYears;

/** One model, fitted to a run's seasons. */
public final class TimingFit {
    public static final String MODEL = "run-timing";

    /** The shares of the run whose days are reported. */
    static final List<Double> SHARES = List.of(0.025, 0.05, 0.1, 0.5, 0.9, 0.95, 0.975);

    private static final int WARM_UP = 300;
    private static final int MOST_DOUBLINGS = 4;
    private static final int LEAST_ESS = 400;

    /** Above the usual 0.8, since a hierarchical posterior narrows where its SDs are small, and long steps diverge there. */
    private static final double ACCEPTANCE = 0.9;

    /** For a second try where the first diverged, and for independent seasons, of which one with few fish is always awkward. */
    private static final double CAREFUL_ACCEPTANCE = 0.98;

    private static final int LEAST_SEASONS_TO_FORECAST = 3;

    final Model model;
    final Catches catches;
    final TimingSettings settings;
    final Posterior<Draw> posterior;
    final List<Draw> draws;
    private final Map<Double, Marginal> days = new HashMap<>();
    private @Nullable Residuals residuals;

    TimingFit(Catches catches, TimingSettings settings, Priors priors, Progress progress) {
        this.catches = catches;
        this.settings = settings;
        model = new Model(catches, settings.shape(), priors);
        Pilot pilot = new Pilot(model);
        Posterior<Draw> first = settings.shape().hierarchical() ? sample(pilot, ACCEPTANCE, progress) : null;
        posterior = first == null || first.diverged() ? sample(pilot, CAREFUL_ACCEPTANCE, progress) : first;
        draws = posterior.draws().toList();
    }

    /**
     * Fits the model.
     *
     * @throws java.util.concurrent.CancellationException if {@code progress} cancels it
     */
    public static TimingFit of(Catches catches, TimingSettings settings, Progress progress) {
        return new TimingFit(catches, settings, new Priors(catches, settings.priors()), progress);
    }

    /** Refuses what could not give a forecast, so that no time is spent on fitting it. */
    public static void checkForecastable(Catches catches, Shape shape) {
        if (!shape.hierarchical()) {
            throw new BadInputException(
                    "Independent seasons say nothing of the next one. For a forecast, choose the asymmetric or the normal curve.");
        }
        catches.cutThroughRun().ifPresent(cause -> {
            throw new BadInputException(cause);
        });
        if (catches.years() < LEAST_SEASONS_TO_FORECAST) {
            throw new BadInputException("A forecast needs at least " + LEAST_SEASONS_TO_FORECAST
                    + " past seasons to learn from, and has " + catches.years() + ".");
        }
    }

    /** Adds the estimates and all that goes with them. */
    public void addTo(Result.Builder result) {
        catches.counts.forEach(count -> result.input(count.date(), count.gear(), count.fish(), count.effort()));
        IntStream.range(0, catches.years()).forEach(y -> result.input(catches.index(y)));
        addSettingsTo(result);
        posterior.addTo(result);
        TimingTables tables = new TimingTables(this, result);
        tables.add();
        Dic.of(posterior).addTo(result);
        residuals().addTo(result);
        result.add(posterior.parameters());
        new TimingCharts(this, tables, result).add();
        new TimingNotes(this, result).add();
    }

    public void addSettingsTo(Result.Builder result) {
        result.seed(settings.seed());
        result.setting("curve", Text.code(settings.shape()));
        result.setting("draws", Integer.toString(settings.draws()));
        result.setting("season_start_month", Integer.toString(catches.calendar.startMonth()));
        model.priors.addTo(result, catches.gears);
    }

    /** What a forecast starts from. A fit that cannot be trusted is refused. */
    public BetweenYears betweenYears() {
        checkForecastable(catches, settings.shape());
        if (!trusted()) {
            throw new BadInputException("The fit of past seasons did not converge, so nothing is forecast from it. Try "
                    + ModelOption.CURVE.with("normal") + ", or more " + ModelOption.DRAWS + ".");
        }
        return NextSeason.of(this);
    }

    boolean trusted() {
        return posterior.converged() && !posterior.diverged();
    }

    /** When this share of the average run has passed. */
    Marginal day(double share) {
        return days.computeIfAbsent(share, unused -> posterior.of(draw -> draw.average(curve -> curve.dayOf(share))));
    }

    /** The central days that hold this share of the average run. */
    Window window(double share) {
        return Window.of(share, each -> day(each).median());
    }

    /** The share of all the fish that were caught inside the 95% window. */
    double coverage() {
        Window window = window(0.95);
        return catches.caught(IntStream.range(0, catches.rows).filter(row -> window.holds(catches.day[row])))
                / StatUtils.sum(catches.fish);
    }

    Residuals residuals() {
        if (residuals == null) {
            residuals = new Residuals(this);
        }
        return residuals;
    }

    /** A stream of its own for each use after sampling. */
    UniformRandomProvider random(int use) {
        return RandomSource.XO_SHI_RO_256_PP.create(new long[] {settings.seed(), use});
    }

    /** Such as "q2.5". */
    static String key(double share) {
        return "q" + Priors.plain(100 * share);
    }

    static String percent(double share) {
        return Priors.plain(100 * share) + "%";
    }

    /** The progress of one of several fits, as a part of the whole. */
    static Progress part(Progress whole, int index, int parts) {
        return new Progress() {
            @Override
            public void report(long done, long planned) {
                whole.report(index * planned + done, parts * planned);
            }

            @Override
            public boolean cancelled() {
                return whole.cancelled();
            }
        };
    }

    private Posterior<Draw> sample(Pilot pilot, double acceptance, Progress progress) {
        return new Sampler(WARM_UP, settings.draws(), MOST_DOUBLINGS, LEAST_ESS, settings.seed())
                .run(
                        random -> {
                            TimingDensity density = new TimingDensity(model, pilot);
                            return new Nuts<>(
                                    density,
                                    pilot.start(random),
                                    x -> density.draw(x, random),
                                    WARM_UP,
                                    acceptance,
                                    random);
                        },
                        Draw.globals(model),
                        progress);
    }
}
