package riffle.models.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

class PopulationTest {
    private final List<AdultRow> rows = new ArrayList<>();

    @Test
    void theReportsReturnRateAndHatcheryReturns() {
        add(AdultTable.RETURNS, "year", 2009, "wild", 76, "wild_se", 14, "hatchery", 161, "hatchery_se", 108);
        releases();
        Result result = result();

        Estimate rate = result.estimate("return_rate").orElseThrow();
        assertThat(rate.shownValue()).isEqualTo("0.87%");
        assertThat(rate.uncertainty().lower())
                .isCloseTo(
                        rate.value() * Math.exp(-1.96 * Math.sqrt(Math.log1p(Math.pow(108 / 161.0, 2)))),
                        withinPercentage(10));
        assertThat(column(result, "hatchery_returns", "expected"))
                .map(Format.COUNT::show)
                .containsExactly("131", "175", "55");
    }

    @Test
    void spawningStockWeighsTheParentYearsAndAMissingOneTakesItsNeighboursMean() {
        Map.of(1996, 100, 1997, 200, 1999, 400, 2000, 500, 2002, 300)
                .forEach((year, fish) -> add(AdultTable.RETURNS, "year", year, "wild", fish));
        Result result = result();

        assertThat(column(result, "stock_recruit", "year")).containsExactly(2002);
        assertThat(first(result, "stock_recruit", "spawners"))
                .isCloseTo(0.02 * 400 + 0.47 * 300 + 0.41 * 200 + 0.09 * 100, within(1e-9));
        assertThat(first(result, "stock_recruit", "recruits")).isCloseTo(300 * 0.84, within(1e-9));
        assertThat(first(result, "hockey_stick", "capacity")).isCloseTo(300 * 0.84, within(1e-9));
        assertThat(first(result, "hockey_stick", "slope")).isCloseTo(1.05, within(1e-9));
    }

    /** Smolts at 2 and adults two years later, with no repeats, so each fourth year stands alone and can be followed by hand. */
    @Test
    void anImpactKillsEveryBroodInTheRiverAndEachRebuildsAtTheSticksSlope() {
        Map.of(
                        "freshwater_ages",
                        "0 1",
                        "ocean_ages",
                        "0 1",
                        "repeat_spawners",
                        "0",
                        "smolt_capacity",
                        "10000",
                        "marine_survival",
                        "0.05")
                .forEach((name, value) -> add(AdultTable.SETTINGS, "name", name, "value", value));
        add(AdultTable.RETURNS, "year", 2005, "wild", 500);
        add(AdultTable.IMPACTS, "date", "2005-08-05", "killed", 0.9);
        add(AdultTable.RELEASES, "year", 2007, "smolts", 10_000);
        Result result = result();

        assertThat(column(result, "projection", "no_impact_60"))
                .map(Format.COUNT::show)
                .containsOnly("500");
        assertThat(column(result, "projection", "impact_60").subList(2, 17))
                .map(Format.COUNT::show)
                .containsExactly(
                        "500", "50", "50", "500", "500", "150", "150", "500", "500", "450", "450", "500", "500", "500",
                        "500");
        assertThat(column(result, "projection", "impact_with_hatchery_60").subList(3, 9))
                .map(Format.COUNT::show)
                .containsExactly("50", "182", "500", "500", "150", "500");
        // At 30 a spawner, 50 grows by half each generation and passes 450 in the sixth, from 2032 and 2033.
        assertThat(first(result, "recovery", "years")).isEqualTo(2029 + 1 - 2005);
    }

    @Test
    void recoveryCarriesTheEscapementsUncertainty() {
        add(AdultTable.RETURNS, "year", 2009, "wild", 76, "wild_se", 40);
        add(AdultTable.IMPACTS, "date", "2005-08-05", "killed", 0.9);
        Result result = result();

        assertThat(first(result, "recovery", "years_lower")).isLessThan(first(result, "recovery", "years_upper"));
        assertThat(result.warnings().toString())
                .contains("No escapement is known from before the impact", "taken from the Cheakamus River's report");
    }

    private void releases() {
        add(AdultTable.RELEASES, "year", 2007, "smolts", 21_505);
        add(AdultTable.RELEASES, "year", 2008, "smolts", 17_618);
    }

    private void add(AdultTable table, Object... cells) {
        rows.add(new AdultRow(
                AdultRow.NO_STUDY,
                table,
                IntStream.range(0, cells.length / 2)
                        .boxed()
                        .collect(Collectors.toMap(i -> cells[2 * i].toString(), i -> cells[2 * i + 1].toString()))));
    }

    private Result result() {
        AdultRecords records = new AdultRecords(rows, "", AdultSettings.USUAL);
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        Result.Builder result = new Result.Builder("", "");
        assertThat(records.problems()).isEmpty();
        Population.addTo(result, records, new RunSeries(records, List.of(), random), random);
        return result.build();
    }

    private static double first(Result result, String table, String column) {
        return ((Number) column(result, table, column).get(0)).doubleValue();
    }

    private static List<Object> column(Result result, String key, String column) {
        Table table = result.tables().stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
        int index = table.columns().stream().map(Table.Column::key).toList().indexOf(column);
        return table.rows().stream().map(row -> row.get(index)).toList();
    }
}
