package riffle.companion.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.testing.CommandOutcome;
import riffle.testing.Needs;

/** {@code riffle estimate escapement} on folders. The expected figures for 2009 were computed apart from Riffle. */
class EscapementCommandTest {
    private static final Path EXAMPLE = Needs.inCheckout("deploy/examples/cheakamus-2009");

    @TempDir
    Path folder;

    @Test
    void maximumLikelihoodIn2009AndItsRidge() throws IOException {
        JsonNode one = ml(EXAMPLE, "--stocks", 1).json();
        JsonNode two = ml(EXAMPLE).json();

        assertThat(one.at("/estimates/total/value").asDouble()).isCloseTo(159, within(0.5));
        assertThat(two.at("/estimates/wild/value").asDouble()).isCloseTo(86, within(0.5));
        assertThat(two.at("/estimates/hatchery/value").asDouble()).isCloseTo(113, within(0.5));
        assertThat(two.at("/fit/k").asInt()).isEqualTo(11);
        assertThat(one.at("/warnings").toString())
                .contains(
                        "Survey life is not identified",
                        "lm, lh",
                        "after the last useful survey",
                        "Compare --stocks 2");
        assertThat(two.at("/warnings").toString())
                .contains("lm and lh", "ridge", "of the hatchery run arrives after the last useful survey")
                .doesNotContain("of the wild run");
        JsonNode deviate = ml(EXAMPLE, "--stocks", 1, "--arrival", "deviate").json();
        assertThat(deviate.at("/estimates/total/value").asDouble())
                .isBetween(
                        one.at("/estimates/total/lower").asDouble(),
                        one.at("/estimates/total/upper").asDouble());
        assertThat(deviate.at("/warnings").toString())
                .contains("not over by the last survey, on 15 May")
                .doesNotContain("did not settle");
        assertThat(deviate.at("/fit/neg2lnl").asDouble())
                .isLessThan(one.at("/fit/neg2lnl").asDouble());
    }

    @Test
    void theSharedTablesGiveWhatTheExampleDoes() throws IOException {
        JsonNode shared = ml(Needs.sharedData("cheakamus-2009")).json();

        assertThat(shared.at("/tables/parameters"))
                .isNotEmpty()
                .isEqualTo(ml(EXAMPLE).json().at("/tables/parameters"));
    }

    /** The margins are three times the Monte Carlo error of the two runs together. */
    @Test
    void thePosteriorIn2009AndItsReport() throws IOException {
        Path report = folder.resolve("report.html");
        JsonNode result = riffle("estimate", "escapement", EXAMPLE, "--json", "--report", report)
                .json();

        assertThat(result.at("/estimates/wild/mean").asDouble()).isCloseTo(100, within(4.0));
        assertThat(result.at("/estimates/hatchery/mean").asDouble()).isCloseTo(164, within(14.0));
        assertThat(result.at("/estimates/total/mean").asDouble()).isCloseTo(264, within(17.0));
        assertThat(List.of("1/q10", "1/q90", "2/q10", "2/q90"))
                .zipSatisfy(
                        List.of(64.0, 144.0, 86.0, 266.0),
                        (cell, expected) -> assertThat(
                                        result.at("/tables/posterior/" + cell).asDouble())
                                .isCloseTo(expected, withinPercentage(8)));
        assertThat(result.at("/estimates/hatchery/ess").asDouble()).isGreaterThan(1000);
        assertThat(result.at("/warnings").toString())
                .contains("lm and lh", "last useful survey")
                .doesNotContain("converge", "diverged");
        List<Double> penalised = result.at("/tables/penalty_sensitivity").findValues("hatchery").stream()
                .map(JsonNode::asDouble)
                .toList();
        assertThat(List.of(penalised.get(3), penalised.get(2), penalised.get(0), penalised.get(1)))
                .isSorted();
        assertThat(report)
                .content(UTF_8)
                .contains(Stream.of(
                                "arrivals",
                                "present",
                                "departures",
                                "present_by_stock",
                                "survey_life",
                                "wild_share",
                                "detection",
                                "detection_curve",
                                "posterior_hatchery",
                                "stock_recruit",
                                "recovery_30")
                        .map(chart -> "data-chart=\"" + chart + "\"")
                        .toList())
                .doesNotContain("NaN");
        // Table 8 of the report.
        assertThat(Stream.of(
                        "freshwater_ages/0/age_2",
                        "ocean_ages/0/age_2",
                        "ocean_ages/0/repeat",
                        "ocean_ages/1/age_1",
                        "total_ages/0/age_4",
                        "total_ages/0/age_5"))
                .map(cell -> Math.round(100 * result.at("/tables/" + cell).asDouble()))
                .containsExactly(60L, 57L, 21L, 23L, 44L, 45L);
    }

    @Test
    void rawDetectionsOfASimulatedStudyGiveItsEntriesAndDepartures() throws IOException {
        riffle("simulate", "escapement", "--out", folder.resolve("study"), "--years", 3, "--radio");
        JsonNode result = ml(folder.resolve("study"), "--years", "pooled", "--zone", "UTC")
                .json();

        List<String> truth = Files.readAllLines(folder.resolve("study/truth.csv"));
        assertThat(result.at("/tables/years"))
                .hasSize(3)
                .allSatisfy(year -> assertThat(truth)
                        .filteredOn(line -> line.startsWith(year.get("year").asText()))
                        .singleElement()
                        .satisfies(line -> assertThat(Double.parseDouble(line.split(",", -1)[3]))
                                .isBetween(
                                        year.get("total_lower").asDouble(),
                                        year.get("total_upper").asDouble())));
        assertThat(result.at("/tables/tagged_fish").findValuesAsText("departed_by"))
                .hasSize(30)
                .containsOnly("radio");
        assertThat(result.at("/warnings").toString()).doesNotContain("in doubt", "More tagged fish");
    }

    @Test
    void dischargeComesFromAGaugesDownload() throws IOException {
        copyExample();
        List<String[]> surveys = Files.readAllLines(EXAMPLE.resolve("surveys.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        Files.writeString(
                folder.resolve("gauge.csv"),
                surveys.stream()
                        .map(row -> "08GA043,1," + row[0].replace('-', '/') + "," + row[2] + ",\n")
                        .collect(Collectors.joining("", "ID,PARAM,Date,Value,SYM\n", "")));
        edit("surveys.csv", text -> text.replaceAll("(?m)^([^,]*,[^,]*),[^,]*", "$1"));

        assertThat(ml(folder).json().at("/estimates"))
                .isEqualTo(ml(EXAMPLE).json().at("/estimates"));
    }

    @Test
    void tablesAsPeopleSaveThemGiveTheSameResult() throws IOException {
        copyExample();
        edit(
                "surveys.csv",
                text -> "\uFEFFSwims of 2009\r\n"
                        + text.replace(',', ';')
                                .replace('.', ',')
                                .replace("discharge_m3s", "Discharge (m³/s)")
                                .replace("\n", "\r\n")
                        + "Total;;;95;14;166\r\n");
        edit(
                "tags.csv",
                text -> text.replace("wild", "W")
                        .replace("hatchery", "H")
                        .replace("female", "F")
                        .replace("entered", "Date of Entry"));
        edit("impacts.csv", text -> text.replace("0.9", "90%"));

        assertThat(ml(folder).json().at("/provenance/input_digest"))
                .isEqualTo(ml(EXAMPLE).json().at("/provenance/input_digest"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "surveys.csv | 17.2,3,1,16 | 17.2,3,4,16 | surveys.csv, row 7: more tagged fish were seen",
                "surveys.csv | 2009-04-16 | 2009-04-15 | surveys.csv, row 10: it is there twice",
                "surveys.csv | 17.2,3,1,16 | 17.2,3,1,many | surveys.csv, row 7",
                "tags.csv | 2009-04-06,2009-05-18 | 2009-04-06,2009-03-18 | tags.csv, row 4: it left before it entered",
                "tags.csv | ,hatchery, | ,farm, | must be one of wild, hatchery",
                "tags.csv | ,below,2009-[-0-9]* | ,below, | survey life is unknown",
                "surveys.csv | (?m),\\d+,\\d+,(\\d+)$ | ,0,0,$1 | No tags were present on any survey",
                "angling.csv | (?m),\\d+(,[.0-9]+)$ | ,0$1 | no hatchery fish was landed"
            })
    void badInputIsRefusedWithItsCause(String file, String pattern, String replacement, String cause)
            throws IOException {
        copyExample();
        edit(file, text -> text.replaceAll(pattern, replacement));

        ml(folder, "--stocks", 2).assertRefused(cause);
    }

    @Test
    void settingsThatDoNotSuitTheRiverAreWarnedOf() throws IOException {
        JsonNode result = riffle(
                        "estimate",
                        "escapement",
                        EXAMPLE,
                        "--json",
                        "--draws",
                        100,
                        "--set",
                        "season_start=01-15",
                        "--set",
                        "prior_ph=20")
                .json();

        assertThat(result.at("/warnings").toString())
                .contains("prior_lh falls on 14 May", "disagree with the prior of p");
        assertThat(result.at("/provenance/settings/prior_ph").asText()).isEqualTo("20");
    }

    @Test
    void badOptionsAreRefused() {
        ml(EXAMPLE, "--stocks", 3).assertRefused("1 or 2");
        ml(EXAMPLE, "--year", 2008).assertRefused("no swim surveys in 2008");
        ml(EXAMPLE, "--set", "prior_ln=3").assertRefused("no setting called", "prior_lm");
        ml(EXAMPLE, "--set", "season_days=120")
                .assertRefused("survey life is unknown", "Departures outside the season");
        ml(EXAMPLE.resolve("tags.csv")).assertRefused("is a file");
        ml(folder).assertRefused("surveys.csv");
    }

    private void copyExample() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLE)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    private void edit(String file, UnaryOperator<String> change) throws IOException {
        Files.writeString(folder.resolve(file), change.apply(Files.readString(folder.resolve(file))));
    }

    static CommandOutcome ml(Object... arguments) {
        return riffle(
                Stream.concat(Stream.of("estimate", "escapement", "--json", "--method", "ml"), Stream.of(arguments))
                        .toArray());
    }
}
