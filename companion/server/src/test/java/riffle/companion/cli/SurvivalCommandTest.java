package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.companion.cli.SurvivalReferenceTest.row;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.testing.CommandOutcome;

class SurvivalCommandTest {
    private static final String HISTORIES =
            "ch,freq,length\n111,30,180.5\n110,20,170.25\n101,10,175\n100,40,172\n011,5,181\n";

    @TempDir
    private Path folder;

    @Test
    void aTableAndAMarkFileGiveOneFitHoweverTheyAreSaved() throws IOException {
        JsonNode clean = estimate(write("clean.csv", HISTORIES), "--phi", "length", "--p", "1")
                .json()
                .get("estimates");
        Path excel = Files.write(
                folder.resolve("excel.csv"),
                ("\uFEFFSmolts of 2024\r\n\r\n"
                                + HISTORIES.replace(',', ';').replace('.', ',').replace("\n", "\r\n")
                                + "Total;105;\r\n")
                        .getBytes(StandardCharsets.UTF_16LE));
        Path mark = write(
                "mark.inp",
                "/* two\nlines; */\n"
                        + HISTORIES.substring(15).replace(',', ' ').replace("\n", "; /* a fish */\n"));
        assertThat(estimate(excel, "--phi", "length", "--p", "1").json().get("estimates"))
                .isEqualTo(clean);
        assertThat(estimate(mark, "--inp-covariates", "length", "--phi", "length", "--p", "1")
                        .json()
                        .get("estimates"))
                .isEqualTo(clean);
        estimate(mark).assertRefused("--inp-groups");
    }

    @Test
    void lossesAndDotsAreReadFromATableOrAMarkFile() throws IOException {
        String rows = "111 1\n110 1\n101 1\n100 1\n110 -1\n1.1 1\n.11 1\n".repeat(5);
        JsonNode table = estimate(write("h.csv", "ch,freq\n" + rows.replace(' ', ',')), "--phi", "1", "--p", "1")
                .json();
        JsonNode mark = estimate(write("h.inp", rows.replace("\n", " 181.5;\n")), "--phi", "1", "--p", "1")
                .json();

        assertThat(mark.get("estimates")).isEqualTo(table.get("estimates"));
        assertThat(table.at("/fit/n_eff").asInt()).isEqualTo(5 * 9);
        assertThat(table.get("method").toString()).contains("Losses on capture: 5.", "has a dot");
        estimate(write("float.csv", "ch,freq\n111.0,5\n101.0,3\n110.0,4\n")).assertRefused("row 2", "as text");
    }

    @Test
    void aMarkFileOfGroupsTotalsNeedsNoNamesWhereItCanMeanNothingElse() throws IOException {
        Path totals = write("totals.inp", "111\t30 12;\r\n110 20.0 9 ;\r\n101 0 4;\r\n100 40 25;\r\n");

        assertThat(estimate(totals, "--phi", "G", "--p", "1")
                        .json()
                        .at("/estimates/released/value")
                        .asInt())
                .isEqualTo(140);
        estimate(write("by-size.inp", "111 30 1;\n111 20 2;\n101 3 1;\n101 0 2;\n"))
                .assertRefused("--inp-groups");
        estimate(write("either.inp", "111 30 12;\n110 20 9;\n101 3 4;\n")).assertRefused("--inp-groups");
    }

    @Test
    void aLongSummaryKeepsToTheMainTablesAndNamesTheRest() throws IOException {
        Path study = folder.resolve("study");
        Commands.riffle("simulate", "survival", "--out", study);
        write("study/survival.toml", "last_p = 0.904\nphi = \"seg + HW\"\np = \"s\"\n[residuals]\ndraws = 200\n");
        String brief = Commands.riffle("estimate", "survival", study).out();

        assertThat(brief.lines()).hasSizeLessThan(90);
        assertThat(brief)
                .contains("all wild and all hatchery", "Residualisation", "Left out here: survivorship, survival")
                .doesNotContain("Days from release");
        assertThat(Commands.riffle("estimate", "survival", study, "--all-tables")
                        .out())
                .contains("Days from release");
        assertThat(Commands.riffle("estimate", "survival", write("h.csv", HISTORIES), "--phi", "1", "--p", "1")
                        .out())
                .contains("Coefficients")
                .doesNotContain("Left out");
    }

    @Test
    void aLengthWithItsUnitIsNotTakenForAFactor() throws IOException {
        Path units = write("units.csv", HISTORIES.replaceAll("(\\d)\n", "$1 mm\n"));
        estimate(units, "--phi", "length", "--p", "1").assertRefused("row 2: length is \"180.5 mm\"");
    }

    @Test
    void withNoFormulasASetOfModelsIsAveragedRepeatably() throws IOException {
        Path alone = write("alone.csv", "ch\n" + "1111\n1101\n1010\n1100\n1000\n1011\n1110\n".repeat(8));
        JsonNode result = estimate(alone, "--runs", "50").json();
        assertThat(result.at("/tables/models")).hasSize(4);
        assertThat(result.get("why").asText()).startsWith("Averaged");
        assertThat(estimate(alone, "--runs", "50").json()).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            011,5,181 | 11,5,181   | row 6: the history has 2 digits
            011,5,181 | 012,5,181  | row 6: the history "012" must be
            011,5,181 | 000,5,181  | row 6: the history has no 1
            011,5,181 | 011,2.5,181 | row 6: freq is "2.5"
            011,5,181 | 011,5,     | row 6: length is missing
            011,5,181 | 011,5,18l  | row 6: length is "18l"
            ch,       | capture,   | It needs a column ch
            """)
    void aBadTableIsRefusedByItsRow(String good, String bad, String message) throws IOException {
        estimate(write("bad.csv", HISTORIES.replace(good, bad)), "--phi", "length", "--p", "1")
                .assertRefused("bad.csv", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lastp = 0.9                                       | no setting called lastp
            last_p = 1.5                                      | from 0 to 1
            phi = ~time                                       | line 1
            c_hat = 0.5                                       | at least 1
            fix = ["p:9=1"]                                   | names no occasion
            step = [{name = "a", p = ["1", "s"], choose = "s"}] | needs a reason
            covariates = {flood = [1, 0, 0]}                  | there are 2 segments
            """)
    void badSettingsAreRefused(String settings, String message) throws IOException {
        estimate(write("h.csv", HISTORIES), "--settings", write("s.toml", settings))
                .assertRefused(message);
    }

    @Test
    void aSimulatedStudyRunsFromItsFolderOrFromStoredDetections() throws IOException {
        Path study = folder.resolve("study");
        Path out = folder.resolve("out");
        assertThat(Commands.riffle("simulate", "survival", "--out", study).status())
                .isZero();
        Object[] options = {"--phi", "seg + HW", "--p", "s + lev_Chk"};
        JsonNode fromFiles = estimate(study, "--phi", "seg + HW", "--p", "s + lev_Chk", "--out", out)
                .json();
        assertThat(fromFiles.get("title").asText()).contains("simulated");
        assertThat(fromFiles.get("estimates").fieldNames())
                .toIterable()
                .contains("survivorship_wild", "survivorship_hatchery", "residual_rate_hatchery");
        assertThat(Files.readAllLines(out.resolve("tracks.csv")).stream()
                                .skip(1)
                                .mapToLong(line -> Long.parseLong(line.split(",", -1)[6]))
                                .sum()
                        + row(fromFiles, "cleaning", "flag", "test_tag")
                                .get("detections")
                                .asLong()
                        + row(fromFiles, "cleaning", "flag", "unknown_tag")
                                .get("detections")
                                .asLong())
                .isEqualTo(Files.readAllLines(study.resolve("detections.csv")).size() - 1);

        Path office = folder.resolve("office");
        assertThat(Commands.riffle("import", study.resolve("detections.csv"), "--data", office)
                        .status())
                .isZero();
        Files.delete(study.resolve("detections.csv"));
        estimate(study, options).assertRefused("has no detections.csv");
        JsonNode stored = estimate(study, "--phi", "seg + HW", "--p", "s + lev_Chk", "--data", office)
                .json();
        Stream.of("survivorship", "travel_times", "residualisation")
                .forEach(table -> assertThat(stored.get("tables").get(table))
                        .isEqualTo(fromFiles.get("tables").get(table)));
    }

    @Test
    void aReviewerDecidesOnAStationaryTagAndMobileTrackingAddsASuspect() throws IOException {
        Path study = folder.resolve("study");
        Commands.riffle("simulate", "survival", "--out", study);
        write(
                "study/survival.toml",
                "last_p = 0.904\nphi = \"seg\"\np = \"s\"\n[cleaning]\nskip_fail = inf\n[residuals]\ndraws = 200\n");
        JsonNode before = estimate(study).json();
        String still = row(before, "suspected_residuals", "note", "stationary?")
                .get("tag")
                .asText();
        String unheard = row(before, "histories", "group", "TCH", "ch", "00100000000000", "flags", "")
                .get("tag")
                .asText();
        write("study/review.csv", "tag,decision,reason\n" + still + ",keep,Moved between dives\n");
        write("study/mobile.csv", "tag,date,station\n" + unheard + ",2008-07-01,Chk_4\n");
        JsonNode after = estimate(study).json();
        for (String rearing : List.of("wild", "hatchery")) {
            assertThat(row(after, "residualisation", "rearing", rearing)
                            .get("suspects")
                            .asInt())
                    .isEqualTo(row(before, "residualisation", "rearing", rearing)
                                    .get("suspects")
                                    .asInt()
                            + 1);
        }
        assertThat(row(after, "overrulings", "tag", still).get("reason").asText())
                .isEqualTo("Moved between dives");
        write("study/review.csv", "tag,decision,reason\n" + still + ",stationary,On the bottom\n");
        assertThat(estimate(study).json().at("/tables/suspected_residuals").findValuesAsText("tag"))
                .contains(unheard)
                .doesNotContain(still);
    }

    @Test
    void aStationAbsentInOneYearIsSpanned() throws IOException {
        Path study = twoYears();
        JsonNode result = estimate(study, "--phi", "seg:year", "--p", "s:year", "--last-p", "1")
                .json();
        assertThat(row(result, "survival", "group", "Wild 2024", "to", "Mid Channel Left Bank")
                        .get("note")
                        .asText())
                .isEqualTo("spans 2 segments");
        assertThat(row(result, "survivorship", "group", "Wild 2024", "station", "Mouth")
                        .get("value")
                        .asDouble())
                .isCloseTo(0.5, within(1e-5));
        assertThat(result.get("warnings").toString()).contains("Upper for Wild 2024");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            review.csv      | tag,decision,reason/1,kep,A slip                       | row 2: its decision must be
            review.csv      | tag,decision,reason/1,keep,                            | row 2: a decision needs its reason
            review.csv      | tag,decision,reason/99,keep,Seen                       | row 2: no fish has the tag 99
            outages.csv     | station,from,to/Weir,2024-05-01,2024-05-02             | row 2: there is no station called "Weir"
            outages.csv     | station,from,to/Upper,2024-05-01 10:00,2024-05-02      | row 2: from does not say its time zone
            deployments.csv | receiver,station,start/7,Upper,2023-01-01/7,Mouth,2023-02-01 | row 3: the receiver 7 is still at Upper
            tags.csv        | tag,release_date/1,2023-05-01/1,2023-05-02             | row 3: the tag 1 is listed twice
            stations.csv    | name,km/Upper,9/Mid Channel Left Bank,5/Mouth,20       | downstream order
            literature.csv  | study,watershed,method,rate/A,Keogh,Mark-recapture,5   | row 2: a rate and a share are from 0 to 1
            detections.csv  | when,who/1,2                                           | not a download that Riffle knows
            """)
    void aBadStudyTableIsRefusedByItsRow(String file, String rows, String message) throws IOException {
        Path study = twoYears();
        Files.writeString(study.resolve(file), rows.replace('/', '\n') + "\n");
        estimate(study, "--clean-only").assertRefused(file, message);
    }

    @Test
    void predatorsFlowAndOtherStudiesAreReadFromTheirTables() throws IOException {
        Path study = twoYears();
        write("two/predators.csv", "from_km,to_km,count\n0,2,4\n2,5,1\n");
        write("two/gauges.csv", "date,flow_cms\n2023-05-01,10\n2023-05-06,60\n2024-05-01,80\n2024-05-06,30\n");
        write(
                "two/literature.csv",
                "study,watershed,method,rate\nA,Keogh,Multiple pass,0.05\nB,Keogh,Mark-recapture,0.036\n");
        JsonNode result = estimate(study, "--phi", "pred", "--p", "flow_river", "--last-p", "0.9")
                .json();
        assertThat(result.at("/tables/coefficients").findValuesAsText("term"))
                .containsExactly("(Intercept)", "pred", "(Intercept)", "flow_river");
        assertThat(row(result, "literature", "name", "Keogh").get("mean").asDouble())
                .isCloseTo(0.05, within(1e-12));
        write("two/gauges.csv", "date,flow_cms\n2023-05-01,10\n2023-05-06,60\n");
        estimate(study, "--phi", "1", "--p", "flow_river").assertRefused("no reading within 3 days", "Wild 2024");
    }

    @Test
    void groupsOnEitherSideOfNewYearAreOfOneYear() throws IOException {
        Path study = twoYears();
        Files.delete(study.resolve("outages.csv"));
        for (String table : List.of("tags.csv", "detections.csv")) {
            write(
                    "two/" + table,
                    Files.readString(study.resolve(table))
                            .replace("Wild,2023", "Early,2023")
                            .replace("2023-05-0", "2023-12-2")
                            .replace("2024-05-0", "2024-01-0"));
        }
        JsonNode result = estimate(study, "--phi", "RDate", "--p", "year", "--last-p", "1")
                .json();
        JsonNode byGroup =
                estimate(study, "--phi", "G", "--p", "1", "--last-p", "1").json();

        assertThat(result.at("/tables/coefficients").findValuesAsText("term"))
                .containsExactly("(Intercept)", "RDate", "(Intercept)");
        // 21 December to 1 January.
        assertThat(11 * result.at("/tables/coefficients/1/value").asDouble())
                .isNotZero()
                .isCloseTo(byGroup.at("/tables/coefficients/1/value").asDouble(), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tags.csv       | (?m)^3,                  | A69-1601-3,                            | A69-1601-3 (as A69-1303-3)
            stations.csv   | (?s).+                   | name/Mouth/Mid Channel Left Bank/Upper | reached them out of order
            stations.csv   | Mouth                    | River mouth                            | name no station of the study
            detections.csv | .*10:01:17.*,6\\R        | ''                                     | taken as never heard: 6.
            """)
    void aSlipInTheSetUpThatWouldMoveSurvivalIsWarnedOf(String file, String pattern, String slip, String warning)
            throws IOException {
        Path study = twoYears();
        assertThat(estimate(study, "--clean-only").json().get("warnings").toString())
                .doesNotContain(warning);

        write("two/" + file, Files.readString(study.resolve(file)).replaceAll(pattern, slip.replace('/', '\n')));
        assertThat(estimate(study, "--clean-only").json().get("warnings").toString())
                .contains(warning);
    }

    @Test
    void survivalToTheLastStationIsSaidToRestOnTheModel() throws IOException {
        Path study = twoYears();

        assertThat(estimate(study, "--phi", "dist", "--p", "s")
                        .json()
                        .get("warnings")
                        .toString())
                .contains("rest on the model");
        assertThat(estimate(study, "--phi", "dist", "--p", "s", "--last-p", "0.9")
                        .json()
                        .get("warnings")
                        .toString())
                .doesNotContain("rest on the model");
    }

    @Test
    void resultsNeverReplaceAStudysTables() throws IOException {
        Path study = twoYears();
        estimate(study, "--out", study).assertRefused("another folder");
        estimate(study, "--report", study.resolve("tags.csv")).assertRefused("would replace the input");
    }

    /** Eight fish a year pass three stations, of which the first is out in the second year. */
    private Path twoYears() throws IOException {
        List<String> stations = List.of("Upper", "Mid Channel Left Bank", "Mouth");
        List<String> heard = List.of("111", "111", "011", "101", "110", "010", "100", "000");
        StringBuilder tags = new StringBuilder("tag,group,release_date\n");
        StringBuilder detections = new StringBuilder("time_utc,receiver,code_space,tag\n");
        for (int tag = 0; tag < 16; tag++) {
            int year = 2023 + tag / 8;
            tags.append(tag + ",Wild," + year + "-05-01\n");
            for (int station = tag / 8; station < 3; station++) {
                for (int minute = 0; minute < 2 && heard.get(tag % 8).charAt(station) == '1'; minute++) {
                    detections.append(year + "-05-0" + (2 + station) + " 10:0" + minute + ":17," + stations.get(station)
                            + ",A69-1303," + tag + "\n");
                }
            }
        }
        Files.createDirectories(folder.resolve("two"));
        write("two/stations.csv", "name,km\nUpper,2\nMid Channel Left Bank,5\nMouth,20\n");
        write("two/outages.csv", "station,from,to\nUpper,2024-01-01,2024-12-31\n");
        write("two/detections.csv", detections.toString());
        return write("two/tags.csv", tags.toString()).getParent();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static CommandOutcome estimate(Path path, Object... options) {
        return Commands.riffle(Stream.concat(Stream.of("estimate", "survival", path, "--json"), Stream.of(options))
                .toArray());
    }
}
