package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small made-up exports from CAMP, each with a fault that real ones have, and a run whose size is known. */
class SeasonCasesTest {
    private static final Path CASES = Path.of("src/test/resources/seasons");
    private static final String ZONE = "America/Los_Angeles";

    @ParameterizedTest
    @CsvSource({"stray-subsite, 25100", "one-trap-year, 28000", "trial-met-stopped-trap, 28000", "excluded-trial, 28000"
    })
    void theFigureGoesByEffortAndTrialsAsTheyReallyWere(String name, double run) throws IOException {
        assertThat(season(name).at("/estimates/total/value").asDouble()).isCloseTo(run, withinPercentage(5));
    }

    @Test
    void aSteepSlopeFromFewRecapturesGivesLimitsThatHoldThePooledEstimate() throws IOException {
        JsonNode result = season("steep-flow-slope");

        assertThat(4900 / (14 / 4900.0))
                .isBetween(
                        result.at("/estimates/total/lower").asDouble(),
                        result.at("/estimates/total/upper").asDouble());
        assertThat(result.path("reliability").asText()).isEqualTo("unreliable");
    }

    @Test
    void twoVisitsDoNotMakeASeason() throws IOException {
        JsonNode result = season("two-visit-season", "--season", 2020);

        assertThat(result.path("reliability").asText()).isEqualTo("unreliable");
        assertThat(result.at("/reliability_causes/0").asText()).contains("only 2 days");
        assertThat(result.at("/estimates/total/label").asText()).contains("unreliable");
    }

    @Test
    void aSeasonHasOneFigureInItsOwnReportAndInTheNext() throws IOException {
        assertThat(season("two-figures-one-season", "--season", 2022).at("/tables/years/0/estimate"))
                .isEqualTo(season("two-figures-one-season", "--season", 2021, "--seed", 7)
                        .at("/estimates/total/value"));
    }

    @Test
    void eachRunHasItsFigure() throws IOException {
        JsonNode whole = season("runs-and-units", "--season", 2021);

        assertThat(whole.at("/estimates/run_fall/value").asDouble()).isCloseTo(25_200, withinPercentage(2));
        assertThat(whole.at("/estimates/run_winter/value").asDouble()).isCloseTo(2_800, withinPercentage(2));
        assertThat(season("runs-and-units", "--season", 2021, "--run", "Winter", "--origin", "wild")
                        .at("/estimates/total/value"))
                .isEqualTo(whole.at("/estimates/run_winter/value"));
        Commands.riffle("estimate", "season", CASES.resolve("runs-and-units"), "--zone", ZONE, "--origin", "hatchery")
                .assertRefused("No hatchery chinook are recorded", "Its origins are: wild.");
    }

    @Test
    void temperaturesInEitherUnitAreAllKept(@TempDir Path data) {
        Commands.riffle("import", CASES.resolve("runs-and-units"), "--data", data, "--zone", ZONE)
                .succeeded();

        assertThat(Commands.export("visits", data))
                .hasSize(70)
                .allSatisfy(visit ->
                        assertThat(Double.valueOf(visit.get("water_celsius"))).isBetween(5.0, 15.0));
    }

    @Test
    void aTrialIsLeftOutByItsReleaseIdWithAReason() throws IOException {
        JsonNode result = season(
                "two-figures-one-season", "--season", 2021, "--drop-trials", "304", "--drop-reason", "The dye faded.");

        assertThat(result.at("/estimates/total/value").asDouble()).isCloseTo(28_000, withinPercentage(2));
        assertThat(result.at("/tables/trials/2/note").asText()).isEqualTo("Left out: The dye faded.");
        assertThat(result.at("/provenance/settings/trials_left_out").asText()).isEqualTo("release 304");
    }

    @ParameterizedTest
    @CsvSource({"trial-with-no-recaptures, 156941", "double-marked-release, 78510"})
    void everyReleaseCountsOnceAtItsOwnSite(String name, double run, @TempDir Path data) throws IOException {
        Commands.riffle("import", CASES.resolve(name), "--data", data, "--zone", ZONE)
                .succeeded();

        JsonNode result = Commands.riffle(
                        "estimate", "stratified", "--data", data, "--site", "Alder Bar", "--pool", "auto", "--json")
                .json();

        assertThat(result.at("/estimates/total/value").asDouble()).isCloseTo(run, within(1.0));
    }

    private static JsonNode season(String name, Object... options) throws IOException {
        return Commands.riffle(Stream.concat(
                                Stream.of("estimate", "season", CASES.resolve(name), "--zone", ZONE, "--json"),
                                Stream.of(options))
                        .toArray())
                .json();
    }
}
