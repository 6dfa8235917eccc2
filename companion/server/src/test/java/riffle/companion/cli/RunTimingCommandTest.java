package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.companion.cli.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.analyses.timing.CatchFile;
import riffle.analyses.timing.ReturnsFile;
import riffle.estimates.result.Result;
import riffle.files.table.Given;
import riffle.protocol.trap.RunCalendar;

class RunTimingCommandTest {
    private static final String FIVE_DAYS =
            "date,catch|2020-05-01,1|2020-05-02,3|2020-05-03,9|2020-05-04,2|2020-05-05,1";

    @TempDir
    Path folder;

    @Test
    void simulatedSeasonsGoThroughEveryAnalysis() throws IOException {
        Path run = simulated();
        Path openings = write(
                "openings.csv",
                "Fishery,Start,End,River km,Length (km)|<b>Mouth,2026-04-28 06:00,2026-04-30 18:00,20,5");
        Path other = write("other.csv", "year,return|2020,90000");
        JsonNode result = riffle(
                        "estimate",
                        "run-timing",
                        run,
                        "--draws",
                        400,
                        "--curve",
                        "normal",
                        "--sensitivity",
                        "--other-returns",
                        other,
                        "--cut",
                        "115,130",
                        "--hindcast",
                        "--openings",
                        openings,
                        "--river-speeds",
                        "10,20",
                        "--json",
                        "--out",
                        run)
                .json();
        assertThat(result.at("/estimates/q50/value").asDouble()).isCloseTo(120, within(2.0));
        assertThat(result.at("/tables/sensitivity").findValuesAsText("scenario"))
                .containsSubsequence(
                        "As given", "Returns × 1.5", "Returns × 0.5", "The other returns", "Days 115 to 130 only");
        assertThat(result.at("/tables/sensitivity/1/greatest_shift").asDouble()).isCloseTo(0, within(0.6));
        assertThat(result.at("/tables/hindcast/0/catch_error").asDouble())
                .isGreaterThan(2 * result.at("/tables/hindcast/3/catch_error").asDouble());
        assertThat(result.at("/estimates/exposure/value").asDouble()).isBetween(0.1, 0.35);
        assertThat(result.at("/tables/annual_windows")).hasSize(5 * 3);
        assertThat(Files.readString(run.resolve("report.html")))
                .contains("&lt;b&gt;Mouth", "data-chart=\"residuals_qq\"")
                .doesNotContain("NaN", "<b>Mouth");
        assertThat(Files.readString(run.resolve("catch.csv"))).startsWith("date,gear,catch\n");
    }

    @Test
    void aSeasonIsForecastWithoutItsOwnReturnOrLaterCatch() throws IOException {
        Path run = simulated();
        JsonNode whole = forecast(run);
        List<String> returns = Files.readAllLines(run.resolve("returns.csv"));
        Files.write(run.resolve("returns.csv"), returns.subList(0, 5));
        Files.write(
                run.resolve("catch.csv"),
                Files.readAllLines(run.resolve("catch.csv")).stream()
                        .filter(line -> !line.startsWith("2022-05"))
                        .toList());
        assertThat(forecast(run)).isEqualTo(whole);
        assertThat(Double.parseDouble(returns.get(5).substring(5)))
                .isBetween(
                        whole.at("/total/lower").asDouble(),
                        whole.at("/total/upper").asDouble());
    }

    @Test
    void anUnusedColumnOfEffortOrSpeciesIsWarnedOf() throws IOException {
        String rows = "date,catch,Soak time (h),Species|2020-05-01,1,6,coho|2020-05-02,3,24,chum";

        assertThat(CatchFile.read(write("a.csv", rows), Given.NOTHING, note -> {})
                        .warnings())
                .satisfiesExactly(
                        species -> assertThat(species).contains("several species"),
                        effort -> assertThat(effort).contains("Soak time (h)", "same effort"));
        assertThat(CatchFile.read(write("b.csv", rows.replace("24,chum", "6,Coho")), Given.NOTHING, note -> {})
                        .warnings())
                .isEmpty();
        riffle("estimate", "run-timing", write("c.csv", rows.replace("05-02", "05-01")))
                .assertRefused("row 3", "several species");
    }

    @Test
    void effortInAnyUnitAndDaysLeftBlankGiveTheSameCounts() throws IOException {
        List<String> notes = new ArrayList<>();
        assertThat(CatchFile.read(
                                write(
                                        "a.csv",
                                        "Date;Net;Catch;Hours|13/05/2020;Chum ;4;24|14/05/2020;chum;;|15/05/2020;CHUM;0;12|16/05/2020;chum;0;0|17/05/2020;chum;1;24"),
                                Given.NOTHING,
                                notes::add)
                        .counts())
                .isEqualTo(CatchFile.read(
                                write(
                                        "b.csv",
                                        "date,gear,catch,effort|2020-05-13,chum,4,1|2020-05-15,chum,0,0.5|2020-05-17,chum,1,1"),
                                Given.NOTHING,
                                notes::add)
                        .counts());
        assertThat(notes).singleElement().asString().contains("row 3 and 1 more", "not as a zero");
    }

    @Test
    void anIndexIsAddedUpFromItsComponents() throws IOException {
        Path parts = write(
                "parts.csv",
                "brood_year,spawners,sport_deaths,kept,test_fishery_released,gill_net_released,fish_wheel_released,mixed_released,dip_net_released,next_reach_catch|2021,1000,30,20,10,10,100,100,10,1000");
        assertThat(new ReturnsFile(parts, Given.NOTHING, Map.of("dip net released", 0.1), note -> {})
                        .bySeason(new RunCalendar(1, false), Set.of(2020), new Result.Builder("test", "Test"))
                        .get(2020))
                .isCloseTo(1000 + 30 + 20 + 4 + 6 + 5 + 23 + 1 + 67, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "catch.csv # date,catch|2020-05-01,-3 # # row 2",
                "catch.csv # date,catch|2020-05-01,2.5 # # row 2",
                "catch.csv # date,catch|2020-02-30,2 # # row 2",
                "catch.csv # date,catch|2020-05-01,2|2020-05-01,3 # # row 3: it has the date of row 2",
                "catch.csv # date,catch,effort|2020-05-01,2,0 # # row 2: effort must be",
                "catch.csv # date,gear,catch|2020-05-01,,2 # # row 2: its gear needs a name",
                "catch.csv # date,gear|2020-05-01,chum # # no column called catch",
                "catch.csv # date,catch|2020-05-01,0|2020-05-02,7 # # too few to give a run its shape",
                "returns.csv # year,return|2019,100 # # Season 2020 has catch records and no index",
                "returns.csv # year,return|2020,100|2020,200 # # row 3: the year 2020 is given twice",
                "returns.csv # year,spawners,released|2020,100,5 # # the share of \"released\" that died is not known",
                "returns.csv # year,spawners,kept|2020,100, # # row 2: kept is missing",
                "openings.csv # fishery,start,end,river_km|A,2026-05-09,2026-05-01,5 # --openings # row 2: it ends before it starts",
                "openings.csv # fishery,start,end,river_km|A,2026-05-01,2026-05-09,-5 # --openings # row 2: a distance must be",
                "openings.csv # fishery,start,end,river_km,upstream_km|A,2026-05-01,2026-05-09,5,5 # --openings # row 2: it is both above",
            })
    void aBadTableIsRefusedWithItsRowAndCause(String name, String rows, String option, String message)
            throws IOException {
        write("catch.csv", FIVE_DAYS);
        Path bad = write(name, rows);
        (option == null
                        ? riffle("estimate", "run-timing", folder)
                        : riffle("estimate", "run-timing", folder, option, bad))
                .assertRefused(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "--store # needs --data",
                "--prior=peek=3 # no prior called",
                "--prior=spread=-1 # must be from 0.01",
                "--draws=5 # --draws must be",
                "--season-start=13 # from 1 to 12",
                "--cut=3,4 # go with --sensitivity",
                "--route=north=2 # need --openings",
                "--hindcast # at least 3 past seasons",
                "--forecast=soon # is not a date",
            })
    void aBadOptionIsRefusedBeforeAnyFitting(String option, String message) throws IOException {
        riffle("estimate", "run-timing", write("catch.csv", FIVE_DAYS), option).assertRefused(message);
    }

    private static JsonNode forecast(Path run) throws IOException {
        return riffle(
                        "estimate",
                        "run-timing",
                        run,
                        "--forecast",
                        "2022-04-30",
                        "--curve",
                        "normal",
                        "--draws",
                        400,
                        "--json")
                .json()
                .get("estimates");
    }

    private Path simulated() {
        Path run = folder.resolve("run");
        assertThat(riffle(
                                "simulate",
                                "run-timing",
                                "--out",
                                run,
                                "--seasons",
                                5,
                                "--peak",
                                120,
                                "--left",
                                5,
                                "--right",
                                5,
                                "--size",
                                20_000,
                                "--catchability",
                                0.05,
                                "--dispersion",
                                5)
                        .out())
                .contains("SIMULATED");
        return run;
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve(name), rows.replace('|', '\n') + "\n");
    }
}
