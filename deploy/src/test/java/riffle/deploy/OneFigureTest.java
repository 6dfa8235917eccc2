package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.estimates.result.Format;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.station.Station;
import riffle.testing.Needs;

/** A season's figure is the same wherever it is shown, at a station and at its companion, and so is a programme's choice of method. */
class OneFigureTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @TempDir
    Path folder;

    @Test
    void everyPageAtBothEndsShowsOneFigureAndFollowsWhatTheProgrammeDecides() throws Exception {
        Path office = folder.resolve("office");
        Path river = Files.createDirectories(folder.resolve("river"));
        riffle(
                        "import",
                        Needs.inCheckout("companion/server/src/test/resources/seasons/two-figures-one-season"),
                        "--data",
                        office,
                        "--zone",
                        "UTC",
                        "--study",
                        "Alder")
                .succeeded();
        try (Companion companion = Companion.withEmbeddedBroker(office, ANY, ANY)) {
            Files.writeString(
                    river.resolve("station.toml"),
                    "network_time = false\n"
                            + riffle("enroll", "trap", "--study", "Alder", "--data", office)
                                    .out());
            try (Station station = Station.start(river, null, List.of(), ANY, false)) {
                Crew desk = new Crew(companion.port());
                Crew phone = new Crew(station.port());
                awaitSync(office, river);
                String site = "/sites/"
                        + Journal.readFrom(river, Records::layout)
                                .sites()
                                .get(0)
                                .id();

                JsonNode figure =
                        riffle("estimate", "season", "--data", office, "--json").json();
                assertThat(json(phone, site + "/overview.json").at("/estimates/total"))
                        .isEqualTo(figure.at("/estimates/total"));
                assertThat(json(phone, site + "/overview.json").get("reliability"))
                        .isEqualTo(figure.get("reliability"));
                assertThat(json(desk, site + "/figure.json").at("/estimates/total"))
                        .isEqualTo(figure.at("/estimates/total"));
                String shown = Format.COUNT.show(
                        1000 * Math.round(figure.at("/estimates/total/value").asDouble() / 1000));
                for (Crew end : List.of(desk, phone)) {
                    assertThat(end.read(site + "/season"))
                            .contains("<dd><b>" + shown + "</b>", "data-reliability=\"rough\"");
                    assertThat(end.read(site + "/report")).contains("<dd><b>" + shown + "</b>");
                    assertThat(end.read(site + "/season?view=strata"))
                            .contains("This is a cross-check. The season's figure is " + shown);
                    assertThat(json(end, site + "/season.json").get("model").asText())
                            .isEqualTo("stratified");
                }
                assertThat(desk.read("/")).contains("<strong>" + shown + "</strong>");
                assertThat(phone.read(site + "/report?backtest=yes")).contains("data-table=\"backtest\"");

                desk.enter(site + "/method", "method", "stratified", "season", 2021, "reason", "As <b>published</b>");
                awaitSync(office, river);

                assertThat(phone.read(site + "/season?season=2021"))
                        .contains(
                                "<dd><b>79,079</b>",
                                "chose this method for this season: As &lt;b&gt;published&lt;/b&gt;.");
                assertThat(json(phone, site + "/overview.json")
                                .at("/tables/years/0/estimate")
                                .asDouble())
                        .isCloseTo(79_079, within(1.0));
                assertThat(json(phone, site + "/overview.json").at("/estimates/total"))
                        .isEqualTo(figure.at("/estimates/total"));
            }
        }
    }

    private static JsonNode json(Crew crew, String path) throws Exception {
        return new ObjectMapper().readTree(crew.read(path));
    }

    private static void awaitSync(Path office, Path river) {
        await().atMost(Duration.ofMinutes(1))
                .until(() ->
                        Journal.readFrom(office, Records::position).equals(Journal.readFrom(river, Records::position)));
    }
}
