package riffle.models.season;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.estimates.season.SeasonReport;
import riffle.models.Coverage;
import riffle.models.river.MemoryRecords;
import riffle.models.river.Scenario;
import riffle.models.river.SimulatedSite;
import riffle.models.river.Truth;
import riffle.models.season.PassageCoverage.Case;

/** The first seasons of the coverage study, and the Nooksack's own releases. */
class PassageTest {
    private static final int SEASONS = 100;

    @ParameterizedTest
    @CsvSource({
        "STEADY, clip_ratio",
        "SHIFTS, year_efficiency",
        "CLARITY, secchi_efficiency",
        "WILD_EARLY, covariate_efficiency"
    })
    void whereItsAssumptionsHoldAMethodIsUnbiasedAndCovers(Case which, String method) {
        Coverage found = Coverage.of(PassageCoverage.outcomes(which, SEASONS).get(method));

        // Three standard errors of the mean, from limits that are about four wide.
        assertThat(found.bias()).isCloseTo(0, within(3 * found.width() / 4 / Math.sqrt(SEASONS)));
        // True 95% limits fall this low for 1 set of seeds in 230. Limits a third too narrow cover 81%, and fail 98
        // times in 100.
        assertThat(found.covered()).isGreaterThanOrEqualTo(0.89);
        assertThat(found.width()).isLessThan(0.3);
    }

    @Test
    void whereEfficiencyFallsTheClipsMisleadAndTheReportSaysThatMethodsDisagree() {
        Coverage found = Coverage.of(PassageCoverage.outcomes(Case.FALLING, 2).get("clip_ratio"));

        assertThat(found.bias()).isGreaterThan(0.2);
        assertThat(found.flagged()).isEqualTo(1);
    }

    @Test
    void residenceAndBothSplitsAreRecoveredWithTheNooksacksReleases() throws IOException {
        Path file = Path.of("../../../shared/data/nooksack-2003/releases.csv");
        assumeTrue(
                Files.exists(file) || System.getenv("RIFFLE_SKIP_NOTHING") != null,
                "../shared/data/nooksack-2003 is not beside the checkout");
        ToIntFunction<String> day = date ->
                LocalDate.parse(date).getDayOfYear() - LocalDate.of(2003, 4, 1).getDayOfYear();
        List<Scenario.Group> groups = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> new Scenario.Group(
                        day.applyAsInt(row[0]),
                        day.applyAsInt(row[1]),
                        Integer.parseInt(row[3]),
                        Integer.parseInt(row[4])))
                .toList();
        MemoryRecords records = new MemoryRecords();
        Truth truth = SimulatedSite.play(
                        new Scenario(
                                new Scenario.Migration(600_000, groups, 0.99, 0, false, false),
                                new Scenario.Gear(0.04, Scenario.Follows.FLOW, 0, 0, 0, 0),
                                new Scenario.Crew(false, 20_000, 3, 0, 0, false),
                                1),
                        1,
                        records)
                .get(0);

        Result result = new SeasonReport(records.season(), PassageSettings.DEFAULT).nooksack();
        assertThat(result.estimate("daily_survival").orElseThrow().value()).isCloseTo(0.99, within(0.003));
        assertThat(result.estimate("wild").orElseThrow().value()).isCloseTo((double) truth.wild(), withinPercentage(5));
        assertThat(result.estimate("wild_by_survival").orElseThrow().value())
                .isCloseTo((double) truth.wild(), withinPercentage(8));
        Table residence = result.tables().stream()
                .filter(table -> table.key().equals("residence"))
                .findFirst()
                .orElseThrow();
        int days = residence.columns().stream().map(Table.Column::key).toList().indexOf("residence_days");
        assertThat(residence.rows()).hasSize(3);
        for (int group = 0; group < 3; group++) {
            assertThat((Double) residence.rows().get(group).get(days))
                    .isCloseTo(truth.groups().get(group).meanDays(), withinPercentage(8));
        }
    }
}
