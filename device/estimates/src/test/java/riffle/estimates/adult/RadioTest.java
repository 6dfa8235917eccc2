package riffle.estimates.adult;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static riffle.estimates.adult.River.on;

import java.util.List;
import org.junit.jupiter.api.Test;
import riffle.protocol.tagging.AdultTable;

class RadioTest {
    private final River river = new River()
            .row(
                    AdultTable.SURVEYS,
                    "2026-04-01,5,20,3",
                    "2026-04-10,5,20,3",
                    "2026-04-20,5,20,3",
                    "2026-05-10,5,20,3");

    @Test
    void theStrongerAntennaGivesEntryDepartureAndTheTagsPresent() {
        below().up("7", "04-05T23:00").down("7", "05-01T03:00");

        assertThat(river.track().entered).isEqualTo(new RadioTrack.Dated(on("04-05"), "radio"));
        assertThat(river.track().life()).isEqualTo(26);
        assertThat(present()).containsExactly(0, 1, 1, 0);
        assertThat(river.run().warnings()).isEmpty();
    }

    @Test
    void aFishThatTurnsBackAtTheStationHasNotEntered() {
        below().heard("bridge", "7", "03-25T10:00", -12, -8, 0, 0, -8, -12, -12).up("7", "04-15T10:00");

        assertThat(river.track().entered.date()).isEqualTo(on("04-15"));
        assertThat(river.track().encounters().rows())
                .extracting(row -> row.get(1))
                .containsExactly("turned back downstream", "passed upstream");
    }

    @Test
    void aFishThatDropsOutAndReturnsIsAbsentMeanwhileAndHasNoEntry() {
        within().down("7", "04-08T10:00").up("7", "04-12T10:00").down("7", "05-20T10:00");

        assertThat(present()).containsExactly(1, 0, 1, 1);
        assertThat(river.track().entered.date()).isNull();
        assertThat(river.track().departed.date()).isEqualTo(on("05-20"));
    }

    @Test
    void aFishUpATributaryIsAbsentButHasNotDeparted() {
        within().row(AdultTable.ANTENNAS, "creek,1,upper,upstream", "creek,2,upper,downstream")
                .heard("creek", "7", "04-15T10:00", -9, -9, 0, 9, 9);

        assertThat(present()).containsExactly(1, 1, 0, 0);
        assertThat(river.track().departed.date()).isNull();
    }

    @Test
    void anUnclearDirectionMovesNothingUntilAGainSettlesIt() {
        within().heard("bridge", "7", "04-15T10:00", 20, 20, 10, 1, 1, 1, 1);

        assertThat(river.track().departed.date()).isNull();
        assertThat(river.run().warnings())
                .singleElement()
                .asString()
                .contains("in doubt", "direction at bridge on 15 Apr is unclear");

        River matched = new River()
                .row(AdultTable.TAGS, "7,2026-03-20,wild,within")
                .row(AdultTable.ANTENNAS, "weir,1,lower,upstream", "weir,2,lower,downstream,10");
        assertThat(matched.heard("weir", "7", "04-15T10:00", 20, 20, 10, 1, 1, 1, 1)
                        .track()
                        .departed
                        .date())
                .isEqualTo(on("04-15"));
    }

    @Test
    void anEntryThatNoStationHeardGivesNoSurveyLife() {
        below().row(AdultTable.MOBILE, "2026-04-10,7").down("7", "05-01T03:00");

        assertThat(river.track().life()).isNull();
        assertThat(river.track().departed.date()).isEqualTo(on("05-01"));
        assertThat(present()).containsExactly(0, 1, 1, 0);
        assertThat(river.run().warnings().toString()).contains("went up past the lower station unheard");
    }

    @Test
    void noiseAndAnUnlistedAntennaAreLeftOut() {
        within().heard("bridge", "7", "04-05T10:00", -12).heard("barn", "7", "04-06T10:00", 9, 0, -9);

        assertThat(present()).containsExactly(1, 1, 1, 1);
        assertThat(river.run().warnings().toString()).contains("barn antenna 1 (3)", "taken as present on 4 surveys");
    }

    @Test
    void aSilentFishIsAbsentFromASurveyThatWasTracked() {
        within().row(AdultTable.TAGS, "8,2026-03-20,wild,within,,,no")
                .row(AdultTable.MOBILE, "2026-04-10,7", "2026-04-20,8", "2026-05-10,8");

        assertThat(present()).containsExactly(1, 1, 0, 0);
    }

    @Test
    void aReviewerOverrulesTheRadioAndTheLastDecisionStands() {
        below().up("7", "04-05T23:00")
                .down("7", "05-01T03:00")
                .row(
                        AdultTable.REVIEW,
                        "7,departed,2026-04-15,Guess",
                        "7,departed,2026-05-15,Seen later",
                        "7,entered,2026-03-30,Seen",
                        "7,absent,2026-04-10,In a side channel");

        assertThat(present()).containsExactly(1, 0, 1, 1);
        assertThat(river.track().life()).isEqualTo(46);
        assertThat(river.track().departed.source()).isEqualTo("reviewer");
    }

    @Test
    void aLostTagIsNeitherPresentNorADeparture() {
        within().down("7", "05-20T03:00").row(AdultTable.REVIEW, "7,lost,2026-04-20,The carcass drifted out");

        assertThat(present()).containsExactly(1, 1, 0, 0);
        assertThat(river.track().departed.date()).isNull();
    }

    @Test
    void aTagUsedAgainBelongsToTheFishOfItsSeason() {
        within().row(AdultTable.TAGS, "7,2025-03-20,hatchery,within").down("7", "05-01T03:00");

        assertThat(river.run().tracks)
                .extracting(track -> track.departed.date())
                .containsExactly(null, on("05-01"));
    }

    private River below() {
        return river.row(AdultTable.TAGS, "7,2026-03-20,wild,below");
    }

    private River within() {
        return river.row(AdultTable.TAGS, "7,2026-03-20,wild,within");
    }

    private List<Integer> present() {
        return river.swims().stream().map(Swim::present).toList();
    }
}
