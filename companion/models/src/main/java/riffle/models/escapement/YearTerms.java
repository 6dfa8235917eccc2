package riffle.models.escapement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.Swim;
import riffle.models.likelihood.Logit;

/** One year's terms of the log-likelihood: its counts, departures, anglers' catch and penalty. It keeps working space. */
final class YearTerms {
    /**
     * No fewer fish can be present than tags, and a wall there would stop the optimiser and the sampler. So below this many
     * untagged fish, their number fades away smoothly instead.
     */
    private static final double FEWEST_UNTAGGED = 0.25;

    private record Survey(Swim swim, Stays.Share staying) {}

    private record Departure(int stock, long fish, Stays.Share leaving) {}

    private record Catch(int day, long wild, long all) {}

    private final YearRun year;
    private final Penalty penalty;
    private final List<Survey> surveys;
    private final List<Departure> departures = new ArrayList<>();
    private final List<Catch> catches;
    /** The part that no parameter changes. */
    private final double constant;

    private final double[][] arrivals;
    private final double[][] byArrivals;
    private final double[] all;
    private final double[] byAll;

    private final LogNormal size;

    YearTerms(YearRun year, Penalty penalty, Stays stays, AdultSettings settings) {
        size = LogNormal.of(settings, AdultSetting.PRIOR_ESCAPEMENT, AdultSetting.PRIOR_ESCAPEMENT_SD);
        this.year = year;
        this.penalty = penalty;
        AdultSeason season = year.season();
        surveys = season.measured().stream()
                .map(swim -> new Survey(swim, stays.staying(season.day(swim.date()))))
                .toList();
        for (int stock = 0; stock < year.stocks().size(); stock++) {
            Map<Integer, Long> byDay = year.departures().get(stock).stream()
                    .collect(Collectors.groupingBy(day -> day, TreeMap::new, Collectors.counting()));
            for (Map.Entry<Integer, Long> day : byDay.entrySet()) {
                departures.add(new Departure(stock, day.getValue(), stays.leaving(day.getKey())));
            }
        }
        catches = year.landed().stream()
                .map(landed -> new Catch(season.day(landed.by()), landed.wild(), landed.all()))
                .toList();
        constant = season.measured().stream().mapToDouble(YearTerms::constant).sum()
                - catches.stream().mapToDouble(each -> logFactorial(each.wild)).sum();
        arrivals = new double[year.stocks().size()][season.days() + 1];
        byArrivals = new double[arrivals.length][season.days() + 1];
        all = new double[season.days() + 1];
        byAll = new double[all.length];
    }

    /** Adds to the gradient, and passes the derivatives by survey life back to the stays. {@code prior} adds that of each escapement. */
    double at(double[] x, double[] gradient, boolean prior) {
        Arrays.fill(all, 0);
        Arrays.fill(byAll, 0);
        for (int stock = 0; stock < arrivals.length; stock++) {
            year.stocks().get(stock).fill(x, arrivals[stock]);
            Arrays.fill(byArrivals[stock], 0);
            add(all, arrivals[stock]);
        }
        double sum = constant + departures() + catches();
        for (Survey survey : surveys) {
            sum += counts(survey, x, gradient);
        }
        for (int stock = 0; stock < arrivals.length; stock++) {
            ArrivalCurve curve = year.stocks().get(stock);
            boolean penalised = stock == YearRun.HATCHERY;
            add(byArrivals[stock], byAll);
            if (prior) {
                double escapement = StatUtils.sum(arrivals[stock]);
                sum += size.log(Math.log(escapement));
                raise(byArrivals[stock], all.length - 1, size.slope(Math.log(escapement)) / escapement);
            }
            curve.back(x, arrivals[stock], byArrivals[stock], penalised ? -penalty.perDay(curve.peak(x)) : 0, gradient);
            sum -= penalised ? penalty.at(curve.peak(x)) : 0;
        }
        return sum;
    }

    /** k log(pn) - pn, for k seen of n fish, times a weight. Adds the derivatives by ph and ps to the gradient. */
    static double sighted(double weight, long seen, double fish, double clarity, double[] x, double[] gradient) {
        double slope = Math.exp(x[RunModel.PS]);
        double logit = slope * (Math.log(clarity) - x[RunModel.PH]);
        double p = Logit.inverse(logit);
        double byLogit = weight * (seen - fish * p) * (1 - p);
        gradient[RunModel.PH] -= byLogit * slope;
        gradient[RunModel.PS] += byLogit * logit;
        return weight * ((seen == 0 ? 0 : seen * Math.log(p * fish)) - p * fish);
    }

    static double logFactorial(long count) {
        return Gamma.logGamma(count + 1.0);
    }

    /** Each count is used twice, with the detection that the water predicts and with the one that fits it best, so each use has half weight. */
    private double counts(Survey survey, double[] x, double[] gradient) {
        Swim swim = survey.swim;
        double excess = survey.staying.of(all) - swim.present();
        boolean fading = swim.present() > 0 && excess < FEWEST_UNTAGGED;
        double untagged = fading ? FEWEST_UNTAGGED * FEWEST_UNTAGGED / (2 * FEWEST_UNTAGGED - excess) : excess;
        double sum = sighted(0.5, swim.untagged(), untagged, swim.clarity(), x, gradient);
        double perFish = swim.untagged() == 0 ? 0 : swim.untagged() / untagged;
        double slope = (perFish - RunModel.detection(x, swim.clarity())) / 2;
        if (swim.present() > 0) {
            double present = untagged + swim.present();
            sum += sighted(0.5, swim.tagged(), swim.present(), swim.clarity(), x, gradient)
                    + (swim.untagged() * Math.log(untagged) - swim.seen() * Math.log(present)) / 2;
            slope += (perFish - swim.seen() / present) / 2;
        }
        survey.staying.back(fading ? slope * Math.pow(untagged / FEWEST_UNTAGGED, 2) : slope, all, byAll);
        return sum;
    }

    /** With q = n / U for n fish seen, Poisson(r; qR) Poisson(u; q(U - R)) is R^r (U - R)^u (n / U)^n exp(-n) / (r! u!). */
    private static double constant(Swim swim) {
        double factorials = logFactorial(swim.tagged()) + logFactorial(swim.untagged());
        return swim.present() == 0
                ? -factorials / 2
                : (swim.tagged() * Math.log(swim.present()) + swim.seen() * (Math.log(Math.max(1, swim.seen())) - 1))
                                / 2
                        - factorials;
    }

    private double departures() {
        double sum = 0;
        for (Departure each : departures) {
            double leaving = each.leaving.of(arrivals[each.stock]);
            sum += each.fish * Math.log(leaving);
            each.leaving.back(each.fish / leaving, arrivals[each.stock], byArrivals[each.stock]);
        }
        for (int stock = 0; stock < arrivals.length; stock++) {
            double escapement = StatUtils.sum(arrivals[stock]);
            int fish = year.departures().get(stock).size();
            sum -= fish * Math.log(escapement);
            raise(byArrivals[stock], all.length - 1, -fish / escapement);
        }
        return sum;
    }

    /** The wild catch so far is Poisson, about the whole catch times the wild share of the arrivals so far. */
    private double catches() {
        double sum = 0;
        double wild = 0;
        double both = 0;
        int day = 0;
        for (Catch each : catches) {
            while (day < each.day) {
                day++;
                wild += arrivals[0][day];
                both += all[day];
            }
            double mean = each.all * wild / both;
            sum += (each.wild == 0 ? 0 : each.wild * Math.log(mean)) - mean;
            raise(byArrivals[0], day, (each.wild - mean) / wild);
            raise(byAll, day, (mean - each.wild) / both);
        }
        return sum;
    }

    private static void raise(double[] values, int last, double by) {
        for (int i = 1; i <= last; i++) {
            values[i] += by;
        }
    }

    private static void add(double[] sum, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += values[i];
        }
    }
}
