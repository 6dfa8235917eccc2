package riffle.models.escapement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import riffle.estimates.adult.Swim;
import riffle.models.likelihood.Objective;
import riffle.models.sampling.LogDensity;

/** A model's log-likelihood, less its penalty, with the gradient. It keeps working space, so each thread needs its own. */
final class RunLikelihood implements LogDensity {
    private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

    private final RunModel model;
    private final Stays stays;
    private final List<YearTerms> years;
    private final double constant;
    private final double[] logDay;
    private final double[] life;

    RunLikelihood(RunModel model, Penalty penalty) {
        this.model = model;
        stays = new Stays(model.days);
        years = model.years.stream()
                .map(year -> new YearTerms(year, penalty, stays, model.settings))
                .toList();
        constant = -model.borrowed.stream()
                .mapToDouble(swim -> YearTerms.logFactorial(swim.tagged()))
                .sum();
        logDay = IntStream.rangeClosed(0, model.days).mapToDouble(Math::log).toArray();
        life = new double[model.days + 1];
    }

    @Override
    public double at(double[] x, double[] gradient) {
        return at(x, gradient, false);
    }

    private double at(double[] x, double[] gradient, boolean priors) {
        double longest = Math.exp(x[RunModel.LM]);
        double steepness = Math.exp(x[RunModel.LS]);
        for (int i = 1; i <= model.days; i++) {
            life[i] = longest / (1 + Math.exp(steepness * (logDay[i] - x[RunModel.LH])));
        }
        double sd = model.sd(x);
        stays.set(life, sd);
        double sum = constant;
        for (YearTerms year : years) {
            sum += year.at(x, gradient, priors);
        }
        for (Swim swim : model.borrowed) {
            sum += YearTerms.sighted(1, swim.tagged(), swim.present(), swim.clarity(), x, gradient);
        }
        sum += lives(sd);
        for (int i = 1; i <= model.days; i++) {
            double byLog = stays.byLife[i] * life[i];
            double byShape = byLog * (1 - life[i] / longest) * steepness;
            gradient[RunModel.LM] += byLog;
            gradient[RunModel.LH] += byShape;
            gradient[RunModel.LS] -= byShape * (logDay[i] - x[RunModel.LH]);
        }
        return Double.isFinite(sum + StatUtils.sum(gradient)) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** The log posterior. */
    LogDensity withPriors() {
        return (x, gradient) -> at(x, gradient, true) + model.logPrior(x, gradient);
    }

    /** The negative of a density, for the optimiser. */
    static Objective negated(LogDensity density) {
        return new Objective() {
            @Override
            public double value(double[] x) {
                return -density.at(x, new double[x.length]);
            }

            @Override
            public double[] gradient(double[] x) {
                double[] gradient = new double[x.length];
                boolean possible = Double.isFinite(density.at(x, gradient));
                Arrays.setAll(gradient, i -> possible ? -gradient[i] : 0);
                return gradient;
            }
        };
    }

    /** The SD is that of the residuals, so its derivative passes on to the curve. */
    private double lives(double sd) {
        double sum = 0;
        double bySd = StatUtils.sum(stays.bySd);
        for (RunModel.Life each : model.lives) {
            double z = (each.days() - life[each.entry()]) / sd;
            sum -= z * z / 2 + Math.log(sd) + LOG_ROOT_TWO_PI;
            stays.byLife[each.entry()] += z / sd;
            bySd += (z * z - 1) / sd;
        }
        if (model.estimatesSd() && sd > RunModel.LEAST_SD) {
            for (RunModel.Life each : model.lives) {
                stays.byLife[each.entry()] -=
                        bySd * (each.days() - life[each.entry()]) / (sd * (model.lives.size() - 1));
            }
        }
        return sum;
    }
}
