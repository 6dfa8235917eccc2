package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.RunTiming;
import riffle.station.Station;

/** Past seasons are fitted at a companion, and a station forecasts from that fit with the companion gone. */
class ForecastToStationTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final int TODAY = 386;

    @TempDir
    Path folder;

    @Test
    void aFitSyncsToTheStationWhichThenForecastsOffline() throws Exception {
        Path river = folder.resolve("river");
        Path office = folder.resolve("office");
        PastSeasons seasons;
        try (Journal journal = Journal.open(river, "trap", InstantSource.system())) {
            seasons = new PastSeasons(journal, false);
            seasons.addPast(journal, 5, 350, 410);
        }
        String page = "/sites/" + seasons.site + "/forecast";
        String today = "?date=" + PastSeasons.CALENDAR.date(PastSeasons.LAST, TODAY);
        try (Companion companion = Companion.withEmbeddedBroker(office, ANY, ANY)) {
            Files.writeString(
                    river.resolve("station.toml"),
                    "network_time = false\n"
                            + riffle("enroll", "trap", "--data", office).out());
            try (Station station = Station.start(river, null, List.of(), ANY, false)) {
                Crew crew = new Crew(station.port());
                assertThat(crew.read(page)).contains("There is no forecast yet");
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> Commands.export("catch", office).size() == 5 * 61);
                JsonNode fit = riffle("estimate", "run-timing", "--data", office, "--store", "--draws", 400, "--json")
                        .json();
                assertThat(fit.at("/estimates/q50/value").asDouble())
                        .isCloseTo(
                                seasons.past.stream()
                                        .mapToDouble(curve -> curve.dayOf(0.5))
                                        .average()
                                        .orElseThrow(),
                                within(1.0));
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> crew.read(page + today).contains("past seasons alone"));
                assertThat(crew.read(page + ".json" + today))
                        .isEqualTo(new Crew(companion.port()).read(page + ".json" + today));
            }
        }
        try (Journal journal = Journal.open(river, "trap", InstantSource.system())) {
            seasons.addLast(journal, 350, TODAY);
            for (int day = 357; day < TODAY - 1; day += 7) {
                seasons.addTrial(journal, "dye " + day, day, TODAY);
            }
        }
        try (Station station = Station.start(river, null, List.of(), ANY, false)) {
            Crew crew = new Crew(station.port());
            JsonNode estimates = new ObjectMapper()
                    .readTree(crew.read(page + ".json" + today))
                    .get("estimates");
            assertHolds(estimates.get("share_passed"), PastSeasons.LAST_CURVE.passedBy(TODAY + 0.5), 0.35);
            assertHolds(estimates.get("peak"), PastSeasons.LAST_CURVE.peak(), 10);
            assertHolds(estimates.get("end"), PastSeasons.LAST_CURVE.dayOf(0.95), 25);
            assertHolds(estimates.get("full_catch"), PastSeasons.LAST_FULL_CATCH, 4000);
            assertHolds(estimates.get("total"), PastSeasons.LAST_FULL_CATCH / PastSeasons.EFFICIENCY, 45_000);
            assertThat(crew.read(page + today))
                    .contains(
                            "Forecast for Mainstem, 2020–21: coho",
                            "Share of the run passed by 20 Jan",
                            "Projected run",
                            "<svg");
            assertThatThrownBy(() -> crew.read(page + ".json?date=tomorrow"))
                    .hasMessageContainingAll("400", "is not a date");
        }
    }

    @Test
    void aWeirsUpstreamCountIsFittedAndASecondFitReplacesTheFirst() throws Exception {
        RecordId site;
        try (Journal journal = Journal.open(folder, "weir", InstantSource.system())) {
            PastSeasons seasons = new PastSeasons(journal, true);
            seasons.addPast(journal, 4, 350, 410);
            site = seasons.site;
        }
        riffle(
                        "estimate",
                        "run-timing",
                        "--data",
                        folder,
                        "--site",
                        "Mainstem",
                        "--store",
                        "--season",
                        PastSeasons.LAST - 3)
                .assertRefused("at least 3 past seasons", "has 2");
        for (String curve : List.of("asymmetric", "normal")) {
            assertThat(riffle(
                                    "estimate",
                                    "run-timing",
                                    "--data",
                                    folder,
                                    "--site",
                                    "Mainstem",
                                    "--store",
                                    "--curve",
                                    curve,
                                    "--draws",
                                    400,
                                    "--json")
                            .json()
                            .at("/provenance/settings/direction")
                            .asText())
                    .isEqualTo("upstream");
        }
        List<Entry<RunTiming>> stored = Journal.readFrom(folder, records -> records.runTimings(site));
        assertThat(stored).hasSize(1);
        assertThat(stored.get(0).body().betweenYears().right()).isNull();
        assertThat(stored.get(0).body().betweenYears().seasons()).containsExactly(2017, 2018, 2019, 2020);
    }

    private static void assertHolds(JsonNode estimate, double truth, double widest) {
        assertThat(truth)
                .as("%s", estimate)
                .isBetween(
                        estimate.get("lower").asDouble(), estimate.get("upper").asDouble());
        assertThat(estimate.get("upper").asDouble() - estimate.get("lower").asDouble())
                .as("%s", estimate)
                .isLessThan(widest);
    }
}
