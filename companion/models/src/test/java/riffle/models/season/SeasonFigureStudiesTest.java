package riffle.models.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import riffle.models.Coverage;

/** The season model on real trials, beside another program's totals, and on the first simulated sites of its coverage study. */
class SeasonFigureStudiesTest {
    @BeforeAll
    static void needsTheWeeklyTables() {
        WeeklyTables.assumePresent();
    }

    @ParameterizedTest
    @CsvSource({"false, 2.6", "true, 1.3"})
    void itFindsTheHiddenMarksOfRealSeasons(boolean someTrials, double worstScore) {
        HiddenMarks.Summary found = HiddenMarks.Summary.of(HiddenMarks.outcomesOfSplits(someTrials, 4));

        assertThat(found.seasons()).isEqualTo(someTrials ? 4 * 42 : 42);
        assertThat(found.coverage()).isGreaterThanOrEqualTo(0.9);
        assertThat(found.ratio()).isBetween(0.92, 1.08);
        assertThat(found.score()).isLessThanOrEqualTo(worstScore);
    }

    @Test
    void wellTestedSeasonsAgreeWithBtSpasX() {
        Set<String> seasons = Set.of("ucc 2007", "ubc 2004", "lcc 2006", "lcc 2013");

        assertThat(PublishedTotals.pairs((site, season) -> seasons.contains(site + " " + season)))
                .hasSize(4)
                .allMatch(pair -> pair.withinTheirLimits() && pair.withinOurLimits());
    }

    @ParameterizedTest
    @EnumSource(names = {"TWO_TRAPS", "STOPS"})
    void itIsUnbiasedAndCoversOnSimulatedSites(FigureCoverage.Case which) {
        Coverage found = Coverage.of(FigureCoverage.outcomes(which, 60));

        assertThat(found.bias()).isCloseTo(0, within(0.07));
        // Limits that hold 95% of the time miss more than 7 of 60 once in a hundred studies.
        assertThat(found.covered()).isGreaterThanOrEqualTo(53.0 / 60);
        assertThat(found.width()).isLessThan(0.8);
    }
}
