package riffle.models.survival;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.models.formula.Covariate;
import riffle.models.formula.Formula;
import riffle.protocol.record.BadInputException;

/**
 * How to fit. With no formulas and no steps, a default set of models is fitted.
 *
 * @param phi formulas for survival, each fitted with each of {@code p}; with steps, the one to start from
 * @param groups the columns whose levels make the groups
 * @param occasions their names, for a table
 * @param covariates a value for each segment: a number, or the name of a column
 * @param cHat a number, "bootstrap", or null for 1 with one model and the bootstrap with several
 * @param byColumns whether k counts the design's columns, and not the estimable parameters
 * @param average whether to average over the models; null to do so unless there are steps
 */
public record SurvivalSettings(
        List<String> phi,
        List<String> p,
        List<Step> steps,
        List<FixedCell> fixed,
        List<String> groups,
        List<String> occasions,
        Map<String, List<String>> covariates,
        @Nullable String cHat,
        int runs,
        boolean byColumns,
        boolean profile,
        @Nullable Boolean average,
        long seed) {
    public static final int DEFAULT_RUNS = 1000;
    static final String BOOTSTRAP = "bootstrap";

    public SurvivalSettings {
        phi = List.copyOf(phi);
        p = List.copyOf(p);
        steps = List.copyOf(steps);
        fixed = List.copyOf(fixed);
        groups = List.copyOf(groups);
        occasions = List.copyOf(occasions);
        covariates = Collections.unmodifiableMap(new TreeMap<>(covariates));
        Stream.concat(phi.stream(), p.stream()).forEach(Formula::parse);
        if (cHat != null && !cHat.equals(BOOTSTRAP) && !(Covariate.isNumber(cHat) && Double.parseDouble(cHat) >= 1)) {
            throw new BadInputException("c-hat cannot be \"" + cHat + "\". Give a number of at least 1, or bootstrap.");
        }
        if (runs < 20 || runs > 100_000) {
            throw new BadInputException("The bootstrap needs from 20 to 100,000 runs.");
        }
        if (!steps.isEmpty() && (phi.size() > 1 || p.size() > 1)) {
            throw new BadInputException("A selection in steps starts from one formula for phi and one for p.");
        }
    }
}
