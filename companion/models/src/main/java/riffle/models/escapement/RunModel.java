package riffle.models.escapement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.Stock;
import riffle.estimates.adult.Swim;
import riffle.estimates.result.Format;

/**
 * The model of one year, or of several that are pooled. Its first five parameters are the logs of lm, lh and ls, which
 * give survey life, and of ph and ps, which give detection. Each stock's arrivals follow.
 */
final class RunModel {
    static final int LM = 0;
    static final int LH = 1;
    static final int LS = 2;
    static final int PH = 3;
    static final int PS = 4;

    /** The curve can pass through three lives, which would leave their SD at zero. */
    static final int FEWEST_LIVES = 4;

    /** Days are whole, so an SD under this means nothing. */
    static final double LEAST_SD = 1;

    record Life(int entry, double days, int year) {}

    final AdultSettings settings;
    final int days;
    final List<YearRun> years = new ArrayList<>();
    final List<Life> lives = new ArrayList<>();
    /** Those with tags present in the years that are not fitted here. */
    final List<Swim> borrowed = new ArrayList<>();

    final List<LogNormal> priors;
    final int size;

    RunModel(List<AdultSeason> fitted, List<AdultSeason> all, EscapementSettings how, AdultSettings settings) {
        this.settings = settings;
        days = settings.seasonDays();
        priors = List.of(
                LogNormal.of(settings, AdultSetting.PRIOR_LM, AdultSetting.PRIOR_LM_SD),
                LogNormal.of(settings, AdultSetting.PRIOR_LH, AdultSetting.PRIOR_LH_SD),
                LogNormal.of(settings, AdultSetting.PRIOR_LS, AdultSetting.PRIOR_LS_SD),
                LogNormal.of(settings, AdultSetting.PRIOR_PH, AdultSetting.PRIOR_PH_SD),
                LogNormal.of(settings, AdultSetting.PRIOR_PS, AdultSetting.PRIOR_PS_SD));
        int next = priors.size();
        boolean hatchery = !Objects.equals(how.stocks(), 1);
        for (AdultSeason season : fitted) {
            List<ArrivalCurve> stocks = new ArrayList<>();
            List<List<Integer>> departures = new ArrayList<>();
            boolean split = hatchery && season.hatcheryLanded() > 0;
            for (Stock stock : split ? List.of(Stock.values()) : List.of(Stock.WILD)) {
                ArrivalCurve curve = how.arrival() == EscapementSettings.Arrival.BETA
                        ? new BetaArrivals(next, season, settings)
                        : new DeviateArrivals(next, season);
                next += curve.size();
                stocks.add(curve);
                departures.add((how.departures() == EscapementSettings.Departures.ALL ? all : List.of(season))
                        .stream()
                                .flatMap(each -> each.fish().stream()
                                        .filter(fish -> fish.stock() == stock
                                                || !hatchery
                                                || (!split && each.year() == season.year()))
                                        .flatMap(fish -> Stream.ofNullable(fish.departed()))
                                        .map(each::day))
                                .toList());
            }
            years.add(new YearRun(season, stocks, departures));
        }
        size = next;
        for (AdultSeason season : all) {
            season.fish()
                    .forEach(fish -> fish.life()
                            .ifPresent(life -> lives.add(new Life(
                                    season.day(requireNonNull(fish.entered())), (double) life, season.year()))));
            if (!fitted.contains(season)) {
                season.measured().stream().filter(swim -> swim.present() > 0).forEach(borrowed::add);
            }
        }
    }

    /** SL(i) = lm / (1 + (i / lh)^ls). */
    static double life(double[] x, double logDay) {
        return Math.exp(x[LM]) / (1 + Math.exp(Math.exp(x[LS]) * (logDay - x[LH])));
    }

    /** p = 1 / (1 + (ph / clarity)^ps). */
    static double detection(double[] x, double clarity) {
        return 1 / (1 + Math.exp(Math.exp(x[PS]) * (x[PH] - Math.log(clarity))));
    }

    boolean estimatesSd() {
        return lives.size() >= FEWEST_LIVES && !settings.has(AdultSetting.LIFE_SD);
    }

    /** Of survey life about its curve. */
    double sd(double[] x) {
        if (!estimatesSd()) {
            return settings.number(AdultSetting.LIFE_SD);
        }
        double squares = lives.stream()
                .mapToDouble(each -> Math.pow(each.days - life(x, Math.log(each.entry)), 2))
                .sum();
        return Math.max(LEAST_SD, Math.sqrt(squares / (lives.size() - 1)));
    }

    List<Quantity> shared() {
        List<String> labels = List.of(
                "lm, longest survey life",
                "lh, day on which survey life has halved",
                "ls, slope of survey life",
                "ph, visibility over discharge for 50% detection",
                "ps, slope of detection");
        return IntStream.range(0, labels.size())
                .mapToObj(i -> new Quantity(
                        labels.get(i).substring(0, 2), labels.get(i), Format.DECIMAL, x -> x[i], Math::exp))
                .toList();
    }

    /** Less the escapements', which need the arrivals and so are left to {@link YearTerms}. Adds its derivatives to the gradient. */
    double logPrior(double[] x, double[] gradient) {
        double density = 0;
        for (int i = 0; i < priors.size(); i++) {
            density += priors.get(i).at(x, i, gradient);
        }
        for (YearRun year : years) {
            for (ArrivalCurve stock : year.stocks()) {
                density += stock.logPrior(x, gradient);
            }
        }
        return density;
    }

    /** For AICc. A survey with tags gives two counts. */
    long observations() {
        return lives.size()
                + borrowed.size()
                + years.stream()
                        .mapToLong(year -> year.season().measured().stream()
                                        .mapToLong(swim -> swim.present() > 0 ? 2 : 1)
                                        .sum()
                                + year.departures().stream()
                                        .mapToLong(List::size)
                                        .sum()
                                + year.landed().size())
                        .sum();
    }

    /** A rough run from the expanded counts, with the hatchery's peak this many days after the wild's. */
    double[] start(double lag, double tau) {
        double[] x = new double[size];
        Arrays.setAll(x, i -> i < priors.size() ? priors.get(i).mean() : 0);
        for (YearRun year : years) {
            double most = 1;
            double sum = 1e-9;
            double timed = 0;
            for (Swim swim : year.season().measured()) {
                double fish = swim.present() + swim.untagged() / Math.max(0.02, detection(x, swim.clarity()));
                most = Math.max(most, fish);
                sum += fish;
                timed += fish * year.season().day(swim.date());
            }
            double peak = Math.max(0.15 * days, Math.min(0.7 * days, timed / sum - 15));
            for (int stock = 0; stock < year.stocks().size(); stock++) {
                year.stocks()
                        .get(stock)
                        .start(x, 2 * most / year.stocks().size(), Math.min(0.9 * days, peak + stock * lag), tau);
            }
        }
        return x;
    }
}
