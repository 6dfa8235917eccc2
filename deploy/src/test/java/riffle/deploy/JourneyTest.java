package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.export;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import riffle.companion.office.Companion;
import riffle.protocol.journal.Journal;
import riffle.protocol.station.Detection;
import riffle.station.Station;
import riffle.testing.Needs;

/** Three users from an empty companion to what they came for, by page alone. */
class JourneyTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @TempDir
    Path folder;

    private Path office;
    private Companion companion;
    private Browser desk;

    @BeforeEach
    void openAnEmptyCompanion() {
        desk = Browser.desk(folder.resolve("desk"));
        office = folder.resolve("office");
        companion = Companion.withEmbeddedBroker(office, ANY, ANY);
        desk.open(companion.port());
        desk.shows("h1", "Welcome");
    }

    @AfterEach
    void stop() {
        if (desk != null) {
            desk.close();
            companion.close();
        }
    }

    @Test
    void aTechniciansFirstMorning() throws IOException {
        desk.follow("Make a study");
        desk.type("study", "Test River");
        desk.type("site", "Mainstem");
        desk.tap(By.cssSelector("[name=species][value=coho]"));
        desk.send("Save site");
        desk.follow("Riffle");
        Path river = enroll("trap", "page_pin = \"4071\"\n", "");

        try (Station station = Station.start(river, null, List.of(), ANY, false);
                Browser phone = Browser.phone(folder.resolve("phone"))) {
            desk.follow("Riffle");
            desk.shows("#fleet", "trap", "Connected");
            phone.open(station.port());
            phone.page.findElement(By.name("pin")).sendKeys("4071" + Keys.ENTER);
            phone.shows("#notices", "Synced");
            Browser.eventually(() -> assertThat(export("sites", river)).hasSize(1));
            phone.follow("Riffle");
            phone.follow("Count");
            phone.send("Start visit");
            phone.tap(By.cssSelector("#type > summary"));
            phone.type("count", "100");
            phone.send("Save count");
            phone.follow("Releases");
            phone.type("released", "99");
            phone.type("mark", "caudal");
            phone.send("Save release");
            phone.follow("Count");
            phone.tap(By.cssSelector(".tally.marked"));
            phone.shows("#tally-1", "1");
            phone.follow("End visit");
            phone.send("End visit");
            phone.follow("Season");

            String total = phone.text("[data-estimate=total] b");
            // After 1 recapture of 99, the median efficiency is 0.7%.
            assertThat(total).isEqualTo("14,000");
            desk.follow("Riffle");
            desk.shows("#seasons", "Test River", total);
        }
    }

    @Test
    void aReceiverLeftForAMonthIsCollectedByPhone() throws IOException {
        // Enrolled for an address at which nothing listens.
        Path river = enroll("bridge", "", "127.0.0.1:" + Program.freePort());
        int detections = 30 * 24 * 4;
        try (Journal journal = Journal.open(river, "bridge", InstantSource.system())) {
            LocalDateTime now = LocalDateTime.now(ZoneOffset.UTC);
            journal.write(
                    "simulated",
                    null,
                    pen -> IntStream.range(0, detections)
                            .mapToObj(i -> {
                                Duration ago = Duration.ofMinutes(15L * (detections - i));
                                return pen.ago(ago)
                                        .add(new Detection(
                                                "vr2c",
                                                "450052",
                                                null,
                                                "A69-9001-" + i % 40,
                                                now.minus(ago),
                                                ZoneOffset.UTC,
                                                false,
                                                null,
                                                null,
                                                null));
                            })
                            .toList()
                            .get(detections - 1));
        }

        try (Station station = Station.start(river, null, List.of(), ANY, false);
                Browser phone = Browser.phone(folder.resolve("phone"))) {
            phone.open(station.port());
            phone.shows("#notices", "Offline", "Sync overdue");
            phone.follow(By.linkText("Station"));
            Path bundle = phone.download("Download bundle");

            desk.choose(bundle);
            desk.send("Load bundle");
            Path receipt = desk.download("Download receipt");
            desk.follow("Back");
            desk.follow("Receivers");
            desk.shows("main", "vr2c at bridge", "40, in 2,880 detections");

            phone.choose(receipt);
            phone.send("Load receipt");
            phone.shows("main", "Receipt taken");
            Browser.eventually(() -> assertThat(phone.text("#notices")).doesNotContain("Sync overdue"));
            assertThat(export("detections", office)).hasSize(detections);
        }
    }

    @Test
    void aBiologistGoesFromAgencyFilesToAReport() throws IOException {
        Path export = Needs.sharedData("trap/butte-creek-2026");
        desk.follow("Load files");
        desk.choose(Stream.of("catch", "trap", "release", "recapture")
                .map(table -> export.resolve(table + ".csv"))
                .toArray(Path[]::new));
        desk.send("Preview");
        desk.type("zone", "America/Los_Angeles");
        desk.send("Preview again");
        desk.send("Import");
        desk.follow("Riffle");
        // 20,012 unmarked fish, at the 122 in 711 of its four trials, are 117,000 before its gaps are filled.
        desk.shows("#seasons", "130,000");

        // The export really does hold this fish, among fry of 29 to 45 mm.
        desk.follow("to review");
        desk.shows("main", "A chinook of 344 mm");
        desk.follow("Correct: 1 chinook");
        desk.type("fork_length_mm", "44");
        desk.type("why", "Stray digit");
        desk.type("by", "AB");
        desk.send("Save correction");
        desk.shows("main", "No outliers");
        desk.follow("who changed what");
        desk.shows("#changes", "44 (was 344)", "by AB: Stray digit");

        desk.follow(By.linkText("Models"));
        desk.send("Run");
        desk.shows("#inputs", "Inputs");
        desk.shows("main .links", "Save report");

        assertThat(desk.download("Save report"))
                .content()
                .contains("Parrott-Phelan", "130,000", "<svg")
                .doesNotContain("<script");
    }

    /** Leaves the desk on the Stations page, and returns the station's folder. */
    private Path enroll(String name, String settings, String address) throws IOException {
        desk.follow("Enroll a station");
        desk.type("name", name);
        desk.type("address", address);
        desk.send("Enroll");
        Path river = Files.createDirectory(folder.resolve(name));
        Files.writeString(
                river.resolve("station.toml"),
                "network_time = false\n" + settings + Files.readString(desk.download("Download station.toml")));
        desk.follow(By.linkText("Stations"));
        return river;
    }
}
