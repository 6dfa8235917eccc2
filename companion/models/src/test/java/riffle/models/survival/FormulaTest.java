package riffle.models.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.models.formula.Formula;
import riffle.protocol.record.BadInputException;

class FormulaTest {
    private static final Histories FISH = Fits.random(60, 4, 1);

    /** The names and order are those of R's model.matrix. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~1                 | (Intercept)
            ~ seg + x          | (Intercept) seg2 seg3 x
            0 + seg + G        | seg1 seg2 seg3 Gb Gc
            x + seg - 1        | x seg1 seg2 seg3
            G * x              | (Intercept) Gb Gc x Gb:x Gc:x
            x:G + x            | (Intercept) x x:Gb x:Gc
            G:x                | (Intercept) Ga:x Gb:x Gc:x
            G / x              | (Intercept) Gb Gc Ga:x Gb:x Gc:x
            (seg + G) * x - G:x | (Intercept) seg2 seg3 Gb Gc x seg2:x seg3:x
            (Mi + G + x)^2     | (Intercept) Mi Gb Gc x Mi:Gb Mi:Gc Mi:x Gb:x Gc:x
            scale(x) + I(x^2)  | (Intercept) scale(x) I(x^2)
            factor(Time) + Mi  | (Intercept) factor(Time)1 factor(Time)2 Mi
            """)
    void hasRsColumns(String formula, String columns) {
        Fit fit = Fits.fit(FISH, formula, "1");
        assertThat(fit.design(Parameter.PHI).coefficients(fit.size()))
                .extracting(Design.Coefficient::label)
                .containsExactly(columns.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seg +        | a name is needed at the end
            seg x        | in place of "x"
            (seg + x     | ) is needed
            length       | "length", which is not in the data
            x^2          | write I(x^2)
            .            | a constant, write 1
            exp(x)       | not one of the functions
            I(G * 2)     | G is not a number
            log(x - 180) | is not a number
            0            | no term is left
            """)
    void saysWhatIsWrong(String formula, String cause) {
        assertThatThrownBy(() -> Fits.fit(FISH, formula, "1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aDotStandsForTheFormulaBefore() {
        Formula before = Formula.parse("seg + HW");
        assertThat(before.updated(". + FL")).hasToString("seg + HW + FL");
        assertThat(before.updated("~ . - seg + dist")).hasToString("HW + dist");
        assertThat(before.updated(". * x.y")).isEqualTo(Formula.parse("seg * x.y + HW * x.y"));
    }

    @Test
    void aCovariatesUnitAndOriginDoNotChangeTheFit() {
        Map<String, Object> plain =
                Fits.rows(Fits.result(FISH, "x", "1"), "coefficients").get(1);
        Map<String, Object> far = Fits.rows(Fits.result(FISH, "I(2454000 + x / 10)", "1"), "coefficients")
                .get(1);
        assertThat(Fits.number(far, "value")).isCloseTo(10 * Fits.number(plain, "value"), withinPercentage(1e-4));
        assertThat(Fits.number(far, "se")).isCloseTo(10 * Fits.number(plain, "se"), withinPercentage(1e-4));
    }
}
