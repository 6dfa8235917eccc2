package riffle.companion.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.testing.Needs;

class EstimateCommandTest {
    private static final Path STRATA = Needs.inCheckout("deploy/examples/englishman-2010/strata.csv");

    @TempDir
    Path folder;

    @Test
    void theEnglishmanTableAsSummaryJsonAndReport() throws IOException {
        Path report = folder.resolve("new/report.html");
        assertThat(riffle("estimate", "stratified", STRATA, "--tributary", "the channel=18,044", "--report", report)
                        .out())
                .contains(
                        "42,034 (SE 4,260; 95% limits 33,684 to 50,383)",
                        "Share from the channel: 43%", "hypergeometric", "83.34");
        assertThat(report).content(UTF_8).contains("42,034", "<svg");

        JsonNode json = riffle("estimate", "stratified", STRATA, "--json", "--seed", 9, "--out", folder)
                .json();
        assertThat(json.fieldNames())
                .toIterable()
                .contains("model", "estimates", "fit", "tables", "warnings", "provenance");
        assertThat(json.at("/model").asText()).isEqualTo("stratified");
        assertThat(json.at("/estimates/total/value").asDouble()).isCloseTo(42_033.7, within(0.05));
        assertThat(json.at("/estimates/total/se").asDouble()).isCloseTo(4_260.1, within(0.05));
        assertThat(json.at("/provenance/seed").asInt()).isEqualTo(9);
        assertThat(new ObjectMapper().readTree(folder.resolve("result.json").toFile()))
                .isEqualTo(json);
        assertThat(folder.resolve("strata.csv"))
                .content(UTF_8)
                .contains("1,2010-05-11,2010-05-17,upper caudal,1000,2655,185,0.185,14292.849");
    }

    @Test
    void marksFromTheTrapItselfAreNotCountedTwice() throws IOException {
        assertThat(riffle("estimate", "stratified", STRATA, "--json", "--marks-from", "trap")
                        .json()
                        .at("/estimates/total/value")
                        .asDouble())
                .isCloseTo(42_033.7 - 3_270, within(0.05));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "426,152,5|4,152,5|has more recaptures (5) than marks (4 released)|Check both counts",
                "426,152,5|426,-152,5|cannot be negative|Correct it",
                "426,152,5|426,152,0|has no recaptures from 426 marks|--pool auto",
            })
    void anImpossibleStratumGetsItsCauseAndRemedyAndNoEstimate(String right, String wrong, String cause, String remedy)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.csv"), Files.readString(STRATA).replace(right, wrong));
        riffle("estimate", "stratified", file, "--json", "--out", folder.resolve("out"))
                .assertRefused("bad.csv, row 5", cause, remedy);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aRealSeasonWithEmptyWeeksIsRefusedUntilPooled() throws IOException {
        Path file = Needs.sharedData("trap/strata/junction-city-2003-chinook.csv");
        riffle("estimate", "stratified", file)
                .assertRefused("(stratum 9) has no marks released", "(stratum 13) has no recaptures");

        JsonNode strata = riffle("estimate", "stratified", file, "--pool", "auto", "--draws", 1000, "--json")
                .json()
                .at("/tables/strata");
        assertThat(strata.findValuesAsText("stratum")).startsWith("9+10", "11", "12+13");
        assertThat(Stream.of("released", "recaptured", "catch")
                        .map(key -> strata.findValues(key).stream()
                                .mapToLong(JsonNode::asLong)
                                .sum()))
                .containsExactly(50_489L, 2_486L, 209_995L + 2_486L);
    }

    @Test
    void outputNeverReplacesTheInput() throws IOException {
        Path file = Files.copy(STRATA, folder.resolve("strata.csv"));
        riffle("estimate", "stratified", file, "--out", folder).assertRefused("would replace the input");
        assertThat(file).hasSameBinaryContentAs(STRATA);
    }

    @Test
    void misuseEndsWithStatusTwoAndAMessage() {
        riffle().assertRefused("Missing required subcommand");
        riffle("estimate", "guess").assertRefused("stratified");
        riffle("estimate", "stratified").assertRefused("either a table's PATH or --data");
        riffle("estimate", "stratified", "absent.csv").assertRefused("absent.csv does not exist");
        riffle("estimate", "stratified", STRATA, "--tributary", "-5").assertRefused("not negative");
        riffle("estimate", "stratified", "--data", folder).assertRefused("holds no journal.db");
        riffle("export", "fish", "--data", folder).assertRefused("Choose from catch, recaptures");
        assertThat(folder).isEmptyDirectory();
    }
}
