package riffle.estimates.adult;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.estimates.adult.River.on;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.estimates.result.Result;
import riffle.protocol.tagging.AdultTable;

class AdultRunTest {
    private final River river = new River();

    @Test
    void sectionsAddUpForTheStudysSpeciesAndAShortSurveyIsFlagged() {
        river.row(AdultTable.TAGS, "1,2026-03-01,wild,,,,,,2026-06-01")
                .row(
                        AdultTable.COUNTS,
                        "2026-04-01,1,Steelhead,3,1,4",
                        "2026-04-01,2,steelhead,2,0,6",
                        "2026-04-01,2,bull trout,40",
                        "2026-04-08,1,steelhead,5,0,4")
                .flow("08GA043", "04-01T00:00", 20, true);

        assertThat(river.swims().get(0)).isEqualTo(new Swim(on("04-01"), 2, 5.0, 20.0, true, 5, 1, 1));
        assertThat(river.run().warnings().toString())
                .contains(
                        "may be low: 2026-04-08",
                        "no discharge are left out of the detection curve and the full model: 2026-04-08");
    }

    @Test
    void dischargeIsTheMeanOfTheRiversOwnDayAndTwoGaugesMustBeChosenBetween() {
        river.row(AdultTable.SURVEYS, "2026-04-01,5,,3")
                .flow("A", "04-01T06:00", 99, false)
                .flow("A", "04-01T08:00", 10, false)
                .flow("A", "04-02T06:00", 20, false);
        assertThat(river.swims().get(0).discharge()).isEqualTo(15);

        river.flow("B", "04-01T12:00", 50, false);
        assertThat(river.swims().get(0).discharge()).isNull();
        assertThat(river.run().warnings().toString()).contains("Set gauge to one of a, b");
        assertThat(river.row(AdultTable.SETTINGS, "gauge,B").swims().get(0).discharge())
                .isEqualTo(50);
    }

    @Test
    void slipsInTagsPresentAndVisibilityAreFlagged() {
        river.row(AdultTable.TAGS, "1,2026-03-01,wild,,,,,,2026-06-01", "2,2026-04-03,wild,,,,,,2026-06-01")
                .row(AdultTable.SURVEYS, "2026-04-01,4.4,20,3,0,1", "2026-04-02,44,20,3,0,2", "2026-04-04,4,20,3,0,2");
        assertThat(river.run().warnings())
                .satisfiesExactly(
                        tags -> assertThat(tags).contains("tagged by then: 2026-04-02."),
                        water -> assertThat(water).contains("detection curve: 2026-04-02."));
    }

    @Test
    void aSurveyWithNoCountIsNotAZero() {
        river.row(
                        AdultTable.SURVEYS,
                        "2026-04-01,5,20",
                        "2026-04-02,5,20,0",
                        "2026-04-03,5,20,9,,,no",
                        "2026-07-04,5,20,1")
                .row(AdultTable.COUNTS, "2026-04-04,1,bull trout,4");

        assertThat(river.swims()).extracting(Swim::date).containsExactly(on("04-02"));
        assertThat(river.run().warnings()).hasSize(3);
    }

    @Test
    void aSeasonMaySpanTheNewYear() {
        river.row(AdultTable.SETTINGS, "season_start,10-01")
                .row(AdultTable.SURVEYS, "2025-10-01,5,20,1", "2026-02-01,5,20,1");

        assertThat(river.run().seasons).singleElement().satisfies(season -> {
            assertThat(season.year()).isEqualTo(2026);
            assertThat(season.swims())
                    .extracting(swim -> season.day(swim.date()))
                    .containsExactly(1, 124);
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SURVEYS | 2026-04-01,5,20,3,4,2 | more tagged fish were seen",
                "SURVEYS | 2026-04-01,5,0,3 | discharge_m3s must be above zero",
                "TAGS | 1,2026-04-01,wild,,,,,2026-04-05,2026-04-02 | left before it entered",
                "AGES | 2026-04-01,,wild,five | not like 2.3",
                "REVIEW | 9,lost,2026-04-01,Dead | no fish carried that tag",
                "SETTINGS | marine_survival,3.5 | must be from 0.0001 to 1",
                "SETTINGS | ocean_ages,0.5 0.2 | add to 1",
                "IMPACTS | 2026-04-01,90 | from 0 to 1"
            })
    void aRowThatCannotBeRightIsNamed(AdultTable table, String row, String cause) {
        assertThat(river.row(table, row).run().records.problems())
                .singleElement()
                .asString()
                .contains(table.label, cause);
    }

    /** With no visibility, 6 tags seen of 30 make every count fivefold: 50, 100 and 25 fish, 10 and 20 days apart. */
    @Test
    void theAreaUnderTheCurveIsAsWorkedByHand() {
        river.row(AdultTable.SURVEYS, "2026-04-01,,,9,1,10", "2026-04-11,,,16,4,10", "2026-05-01,,,4,1,10")
                .row(
                        AdultTable.TAGS,
                        "1,2026-03-01,wild,,,,,2026-03-01,2026-03-21",
                        "2,2026-03-01,wild,,,,,2026-03-01,2026-04-10");
        Result result = area();

        double fishDays = 50 * 30 / 2.0 + 75 * 10 + 62.5 * 20 + 25 * 30 / 2.0;
        assertThat(result.estimate("total").orElseThrow().value()).isCloseTo(fishDays / 30, within(1e-9));
        assertThat(river.swims()).extracting(Swim::expandedByTags).containsExactly(100.0, 50.0, 50.0);
    }

    @Test
    void theDetectionCurveFindsTheOneThatMadeTheTagCounts() {
        List<Swim> swims = DoubleStream.of(0.2, 0.3, 0.4, 0.6, 0.9)
                .mapToObj(clarity -> new Swim(
                        on("04-01"),
                        0,
                        clarity,
                        1.0,
                        false,
                        0,
                        (int) Math.round(1000 / (1 + Math.pow(0.35 / clarity, 3))),
                        1000))
                .toList();

        assertThat(new DetectionGrid(swims, AdultSettings.USUAL).detection(0.25))
                .isCloseTo(1 / (1 + Math.pow(1.4, 3)), within(0.01));
    }

    @Test
    void withNoTagSeenOrNoSurveyLifeThereIsNoTotal() {
        river.row(AdultTable.SURVEYS, "2026-04-01,5,20,9", "2026-04-11,5,20,16");
        assertThat(area().problems()).singleElement().asString().contains("No tagged fish has been seen");

        river.row(AdultTable.SURVEYS, "2026-04-21,5,20,9,2,8");
        assertThat(area().problems()).singleElement().asString().contains("survey life is not known");
        assertThat(area().estimates()).isEmpty();
    }

    private Result area() {
        AdultRun run = river.run();
        Result.Builder result = new Result.Builder(AreaUnderCurve.MODEL, "");
        new AreaUnderCurve(run, run.surveyed(null).orElseThrow()).addTo(result);
        return result.build();
    }
}
