package riffle.models.timing;

import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.models.sampling.Marginal;
import riffle.models.sampling.Posterior;

/**
 * The deviance information criterion, given the seasons' effects: mean deviance + pD, where pD is half the deviance's
 * variance, as in R2jags.
 *
 * @param error its Monte Carlo standard error
 */
record Dic(double value, double parameters, double error) {
    static Dic of(Posterior<Draw> posterior) {
        Marginal deviance = posterior.of(draw -> draw.deviance);
        double mean = deviance.mean();
        double parameters = deviance.sd() * deviance.sd() / 2;
        // DIC is the mean of this.
        double error = posterior
                .of(draw -> draw.deviance + Math.pow(draw.deviance - mean, 2) / 2)
                .meanError();
        return new Dic(mean + parameters, parameters, error);
    }

    void addTo(Result.Builder result) {
        result.statistic("dic", "DIC", Format.DECIMAL, value);
        result.statistic("dic_error", "its Monte Carlo error", Format.DECIMAL, error);
        result.statistic("pd", "pD", Format.DECIMAL, parameters);
    }
}
