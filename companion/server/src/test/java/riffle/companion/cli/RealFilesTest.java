package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.companion.cli.Commands.export;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.testing.CommandOutcome;
import riffle.testing.Needs;

/** Real downloads and agency exports, against the counts and totals that come with them. */
class RealFilesTest {
    private static final String PACIFIC = "America/Los_Angeles";

    @TempDir
    Path data;

    @Test
    void everyDownloadGivesItsCountsAndAddsNothingTwice() throws IOException {
        Path formats = Needs.sharedData("formats");
        List<String[]> expected = Files.readAllLines(formats.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .toList();
        assertThat(expected).hasSizeGreaterThan(25);
        for (String[] row : expected) {
            Path file = formats.resolve(row[0]);
            JsonNode found = riffle("inspect", file, "--json").json();

            assertThat(Stream.of("format", "records", "distinct_tags", "first", "last")
                            .map(key -> found.get(key).asText("-")))
                    .as(row[0])
                    .containsExactly(Arrays.copyOfRange(row, 1, 6));
            CommandOutcome first = riffle("import", file, "--data", data, "--zone", "-08:00");
            assertThat(first.status()).as(first.err()).isZero();
            assertThat(riffle("import", file, "--data", data, "--zone", "-08:00")
                            .out())
                    .as(row[0])
                    .contains("Nothing new");
        }
        assertThat(export("detections", data).stream()
                        .filter(row -> row.get("file").startsWith("otn-")))
                .as("one extract in two layouts")
                .hasSize(99);
        assertThat(export("readings", data))
                .extracting(row -> row.get("sensor") + " " + row.get("time") + " " + row.get("value"))
                .contains(
                        "HOBO 10173910 2017-01-13T09:00:00Z -0.3111",
                        "HOBO 20312702 2018-05-24T19:01:00Z 16.463",
                        "USGS 02177000 2012-09-01 5.40851769907");
    }

    @Test
    void butteCreekGoesFromItsExportToAnEstimateInTwoCommands() throws IOException {
        assertThat(riffle("import", Needs.sharedData("trap/butte-creek-2026"), "--data", data, "--zone", PACIFIC)
                        .status())
                .isZero();
        JsonNode estimate =
                riffle("estimate", "stratified", "--data", data, "--json").json();

        List<Map<String, String>> caught = export("catch", data);
        Predicate<Map<String, String>> unmarked =
                row -> row.get("species").equals("chinook") && row.get("mark").isEmpty();
        assertThat(sum(caught, unmarked)).isEqualTo(20_012);
        assertThat(sum(caught, unmarked.and(row -> row.get("gear").equals("screw_trap"))))
                .isEqualTo(10_654);
        assertThat(sum(caught, unmarked.and(row -> row.get("fork_length_mm").isEmpty())))
                .isEqualTo(15_618);
        assertThat(export("visits", data)).hasSize(161);
        assertThat(estimate.at("/tables/strata"))
                .map(stratum -> stratum.get("recaptured") + " of " + stratum.get("released"))
                .containsExactly("32 of 196", "34 of 115", "36 of 200", "20 of 200");
        // Chapman's formula on each stratum, less the marks, since they came from the trap's own catch.
        double total = 0;
        for (JsonNode stratum : estimate.at("/tables/strata")) {
            double marks = stratum.get("released").asDouble();
            total += (stratum.get("catch").asDouble() + 1)
                            * (marks + 1)
                            / (stratum.get("recaptured").asDouble() + 1)
                    - 1
                    - marks;
        }
        assertThat(estimate.at("/estimates/total/value").asDouble()).isCloseTo(total, within(0.01));
    }

    @Test
    void theFeathersTrialsCountOnceAtTheSitesThatTheyTest(@TempDir Path copy) {
        riffle("import", Needs.sharedData("trap/feather-2026"), "--data", data, "--zone", PACIFIC);

        List<Map<String, String>> releases = export("releases", data);
        assertThat(releases).hasSize(25);
        assertThat(releases.stream()
                        .mapToInt(row -> Integer.parseInt(row.get("released")))
                        .sum())
                .isEqualTo(35_137);
        assertThat(releases.stream()
                        .filter(row -> row.get("site").equals("Herringer Riffle"))
                        .map(row -> row.get("mark")))
                .hasSize(11)
                .contains("release 973", "release 986", "release 987");
        assertThat(export("sites", data))
                .hasSize(3)
                .noneMatch(row -> row.get("trap").isEmpty());
        assertThat(sum(export("catch", data), row -> !row.get("mark").isEmpty()))
                .isEqualTo(664);

        riffle("export", "releases", "--data", data, "--out", copy.resolve("releases.csv"));
        riffle("import", copy.resolve("releases.csv"), "--data", copy.resolve("data"));
        assertThat(export("releases", copy.resolve("data")).stream()
                        .filter(row -> !row.get("left_out").isEmpty())
                        .map(row -> row.get("mark")))
                .containsExactlyInAnyOrder("release 964", "release 980", "release 982");
    }

    @Test
    void theOrderOfAnExportsTablesMakesNoDifference(@TempDir Path together) throws IOException {
        Path butte = Needs.sharedData("trap/butte-creek-2026");
        riffle("import", butte, "--data", together, "--zone", PACIFIC);
        for (String table : List.of("release", "recapture", "catch", "trap")) {
            assertThat(riffle("import", butte.resolve(table + ".csv"), "--data", data, "--zone", PACIFIC)
                            .status())
                    .isZero();
        }

        assertThat(riffle("estimate", "stratified", "--data", data, "--json")
                        .json()
                        .get("tables"))
                .isEqualTo(riffle("estimate", "stratified", "--data", together, "--json")
                        .json()
                        .get("tables"));
    }

    @Test
    void anExportAddsNothingToTheFolderItCameFrom(@TempDir Path out) {
        riffle("import", Needs.sharedData("trap/butte-creek-2026"), "--data", data, "--zone", PACIFIC);
        riffle("export", "all", "--data", data, "--out", out);

        assertThat(riffle("import", out, "--data", data).out())
                .contains("Nothing new")
                .doesNotContain("New:");
    }

    @Test
    void theNooksacksHatcheryReleases() {
        Path file = Needs.sharedData("nooksack-2003").resolve("releases.csv");
        riffle("import", file, "--data", data, "--zone", PACIFIC, "--site", "Hovander", "--species", "chinook");

        List<Map<String, String>> groups = export("hatchery-releases", data);
        assertThat(groups).hasSize(10).allMatch(row -> row.get("site").equals("Hovander"));
        assertThat(Stream.of("released", "adipose_clipped")
                        .map(column -> groups.stream()
                                .mapToInt(row -> Integer.parseInt(row.get(column)))
                                .sum()))
                .containsExactly(778_400, 211_400);
    }

    @Test
    void deerAndMillCreeks() {
        CommandOutcome imported =
                riffle("import", Needs.sharedData("trap/deer-mill-creeks-2024"), "--data", data, "--zone", PACIFIC);

        List<Map<String, String>> caught = export("catch", data);
        assertThat(Stream.of("Deer Creek", "Mill Creek")
                        .map(site -> sum(
                                caught,
                                row -> row.get("site").equals(site)
                                        && row.get("species").equals("chinook")
                                        && row.get("mark").isEmpty())))
                .containsExactly(937L, 906L);
        assertThat(sum(caught, row -> !row.get("mark").isEmpty())).isEqualTo(82);
        assertThat(caught).hasSize(4149 + 82);
        assertThat(export("releases", data).stream()
                        .filter(row -> row.get("source").equals("hatchery"))
                        .mapToInt(row -> Integer.parseInt(row.get("released")))
                        .sum())
                .isEqualTo(2017);
        assertThat(imported.err())
                .contains("242 water temperatures given as Fahrenheit run from 1.0 to 21.0", "--temperature-unit");
        assertThat(export("visits", data))
                .hasSize(295)
                .filteredOn(row -> !row.get("water_celsius").isEmpty())
                .hasSizeGreaterThan(250)
                .allMatch(row -> Double.parseDouble(row.get("water_celsius")) >= 1);
    }

    @Test
    void battleAndClearCreeks() throws IOException {
        Path creeks = Needs.sharedData("trap/battle-clear-creeks");
        JsonNode file =
                riffle("inspect", creeks.resolve("catch_2025.csv"), "--json").json();
        CommandOutcome imported = riffle("import", creeks, "--data", data, "--zone", PACIFIC);

        assertThat(List.of(
                        file.at("/totals/chinook").asInt(),
                        file.at("/totals/chinook as r_catch").asInt(),
                        file.get("left_out").asInt()))
                .containsExactly(8241, 10_520, 15);
        List<Map<String, String>> caught = export("catch", data);
        assertThat(sum(
                        caught,
                        row -> row.get("species").equals("chinook")
                                && row.get("mark").isEmpty()))
                .as("39 have no date or site")
                .isEqualTo(8241 - 39);
        assertThat(sum(caught, row -> !row.get("mark").isEmpty())).isEqualTo(19_618);
        assertThat(export("releases", data).stream()
                        .mapToInt(row -> Integer.parseInt(row.get("released")))
                        .sum())
                .isEqualTo(305_699);
        assertThat(imported.err())
                .contains(
                        "given as Celsius run from 42.3 to 62.2",
                        "fish in rows that are left out: 39 chinook",
                        "89 rows, the first on line 282: the number recaptured is missing");
        riffle("estimate", "stratified", "--data", data, "--site", "Lower Clear Creek", "--season", "2010")
                .assertRefused("Only releases and recaptures are held");
    }

    private static long sum(List<Map<String, String>> rows, Predicate<Map<String, String>> which) {
        return rows.stream()
                .filter(which)
                .mapToLong(row -> Long.parseLong(row.get("count")))
                .sum();
    }
}
