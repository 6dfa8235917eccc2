package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.station.Station;

/** A site made in the office, fished at a station, and reviewed in the office. */
class ReviewTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private Companion companion;
    private Crew office;
    private String trap;
    private String site;
    private String review;

    @BeforeEach
    void setUpASite() throws Exception {
        companion = Companion.withEmbeddedBroker(folder.resolve("office"), ANY, ANY);
        office = new Crew(companion.port());
        assertThat(office.read("/")).contains("Make a study");
        trap = office.enter("/setup", "study", "River <b>", "site", "Mainstem", "species", "coho", "zone", "UTC");
        site = Journal.readFrom(
                folder.resolve("office"),
                records -> records.layout().sites().get(0).id().toString());
        review = "/sites/" + site + "/review";
    }

    @AfterEach
    void stop() {
        companion.close();
    }

    @Test
    void correctionsAndVerdictsClearTheirFindingsAndReachTheRiver() throws Exception {
        Path river = Files.createDirectory(folder.resolve("river"));
        Files.writeString(
                river.resolve("station.toml"),
                riffle("enroll", "trap", "--study", "river <B>", "--data", folder.resolve("office"))
                        .succeeded());
        try (Station station = Station.start(river, null, List.of(), ANY, false)) {
            Crew crew = new Crew(station.port());
            await().atMost(PATIENCE).until(() -> crew.read("/sites").contains("Mainstem"));
            crew.enter("/sites/" + site + "/releases", "released", 200, "mark", "caudal", "time", "2026-05-01 09:00");
            Map<Integer, String> counts = new HashMap<>();
            for (int day = 1; day <= 20; day++) {
                if (day != 12 && day != 13) {
                    String visit = visit(crew, day, "water_celsius", day == 17 ? 29 : 9.5);
                    counts.put(
                            day,
                            crew.enter(
                                    "/visits/" + visit + "/catch", "count", day == 5 ? 880 : day == 9 ? 3 : 80 + day));
                    if (day == 2) {
                        counts.put(0, crew.enter("/visits/" + visit + "/catch", "count", 19, "mark", "cuadal"));
                    }
                }
            }
            await().atMost(PATIENCE)
                    .until(() -> export("catch", folder.resolve("office")).size() == 19);
            await().untilAsserted(() -> assertThat(office.read("/")).contains("Mainstem: 5 things to review"));
            assertThat(office.read(review))
                    .contains(
                            "880 coho were caught, against at most 88",
                            "3 coho were caught, against at least 86",
                            "29.0 °C",
                            "from 12 May to 13 May",
                            "19 coho bore the mark",
                            "/entries/" + counts.get(5),
                            "/entries/" + counts.get(0));

            office.enter("/entries/" + counts.get(5), "count", 88, "why", "Slipped digit", "by", "AB");
            office.enter("/entries/" + counts.get(0), "mark", "caudal", "why", "Misspelt", "by", "AB");
            vouch("catch coho 3", "=Otter in the live box");

            assertThat(office.read(review))
                    .doesNotContain("were caught", "bore the mark")
                    .contains("29.0 °C");
            assertThat(office.read("/review"))
                    .contains(
                            "Outliers: 1 · Gaps: 1",
                            "Count: 88 (was 880)",
                            "by AB: Slipped digit",
                            "Found right: 9 May 2026: 3 coho",
                            "Otter",
                            "River &lt;b&gt;");
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(crew.read(review)).doesNotContain("were caught", "bore the mark"));
            assertThat(crew.season(site).at("/estimates/total/value"))
                    .isEqualTo(office.season(site).at("/estimates/total/value"));

            // A verdict is of the figure that was seen.
            office.enter("/entries/" + counts.get(9), "count", 2, "why", "Recounted", "by", "AB");
            assertThat(office.read(review)).contains("2 coho were caught");
        }
    }

    @Test
    void aFishIsOddOnlyIfNoOtherIsNearItsLength() throws Exception {
        String visit = visit(office, 1);
        for (int fish = 0; fish < 34; fish++) {
            office.enter(
                    "/visits/" + visit + "/catch",
                    "fork_length_mm",
                    fish < 32 ? 46 + fish % 9 : 70 + fish,
                    "life_stage",
                    "");
        }
        assertThat(office.read(review)).contains("No outliers");

        office.enter("/visits/" + visit + "/catch", "fork_length_mm", 480, "life_stage", "");

        assertThat(office.read(review)).contains("A coho of 480 mm is unlike any of the 34");
    }

    @Test
    void whatNoVerdictCanExcuseIsFound() throws Exception {
        visit(office, 1);
        String second = visit(office, 1);
        office.enter("/sites/" + site + "/releases", "released", 5, "mark", "caudal", "time", "2026-05-01 07:00");
        office.enter("/visits/" + second + "/catch", "count", 9, "mark", "caudal");

        assertThat(office.read(review))
                .contains("began at the same minute", "9 recaptures of 5 marks")
                .doesNotContain("It is right");
        assertThatThrownBy(
                        () -> office.enter(review, "subject", second, "doubt", "doubled", "reason", "Fine", "by", "AB"))
                .hasMessageContaining("400");

        office.enter("/traps/" + trap + "/visits", "start", "2199-05-01 08:00", "confirmed", "yes");
        assertThat(office.read(review)).contains("dated in the future");
    }

    @Test
    void aSimulatedSeasonWithNoMistakesRaisesNothing() throws Exception {
        riffle("simulate", "season", "--out", folder.resolve("sim")).succeeded();
        riffle("import", folder.resolve("sim/records"), "--data", folder.resolve("office"))
                .succeeded();

        assertThat(office.read("/review"))
                .contains("Simulated", "Nothing found")
                .doesNotContain("Outliers", "Unmatched");
    }

    private String visit(Crew crew, int day, Object... more) throws Exception {
        return crew.enter(
                "/traps/" + trap + "/visits",
                Stream.concat(Stream.of("start", "2026-05-%02d 08:00".formatted(day)), Stream.of(more))
                        .toArray());
    }

    private void vouch(String doubt, String reason) throws Exception {
        String subject = office.read(review)
                .replaceAll(
                        "(?s).*name=\"subject\" value=\"([^\"]*)\">\\s*<input type=\"hidden\" name=\"doubt\" value=\""
                                + doubt + "\".*",
                        "$1");
        office.enter(review, "subject", subject, "doubt", doubt, "reason", reason, "by", "CD");
    }
}
