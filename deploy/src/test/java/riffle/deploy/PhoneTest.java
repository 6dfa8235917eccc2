package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.export;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import riffle.station.Station;

/** A technician's phone: Chromium, 360 pixels wide, against a real station. */
class PhoneTest {
    private Path data;
    private Station station;
    private SimulatedLink wifi;
    private Browser phone;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        phone = Browser.phone(folder.resolve("downloads"));
        data = folder;
        Files.writeString(data.resolve("station.toml"), "network_time = false");
        station =
                Station.start(data, null, List.of(), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false);
        wifi = new SimulatedLink(station.port());

        phone.page.get("http://127.0.0.1:" + wifi.address().getPort() + "/");
        phone.type("study", "Test River");
        phone.type("site", "Mainstem");
        phone.tap(By.cssSelector("[name=species][value=coho]"));
        phone.send("Save site");
        phone.type("water_celsius", "9,5");
        phone.send("Start visit");
    }

    @AfterEach
    void stop() throws IOException {
        if (phone != null) {
            phone.close();
            wifi.close();
            station.close();
        }
    }

    @Test
    void aCountIsEnteredCorrectedAndUndoneAndTheSeasonFollows() throws Exception {
        for (int fish = 0; fish < 4; fish++) {
            phone.tap(By.cssSelector(".tally"));
        }
        phone.shows("#tally-0", "4");
        phone.send("Undo");
        phone.shows("#tally-0", "3");

        phone.tap(By.cssSelector("#type > summary"));
        phone.type("count", "-79");
        phone.send("Save count");
        phone.shows("[role=alert]", "cannot be negative");
        phone.type("count", "79");
        phone.send("Save count");
        phone.shows("#tally-0", "82");

        phone.follow(By.partialLinkText("79 coho smolt"));
        phone.type("count", "97");
        phone.type("why", "Digits swapped");
        phone.type("by", "AB");
        phone.send("Save correction");
        phone.shows("#tally-0", "100");
        phone.follow(By.partialLinkText("97 coho smolt"));
        phone.shows(".history", "Count: 79", "by AB: Digits swapped", "Count: 97");

        phone.follow(By.linkText("Releases"));
        phone.type("released", "99");
        phone.type("mark", "upper caudal");
        phone.send("Save release");
        phone.follow(By.linkText("Count"));
        phone.tap(By.cssSelector(".tally.marked"));
        phone.shows("#tally-1", "1");
        phone.follow(By.linkText("End visit"));
        phone.send("End visit");
        phone.shows("#pad", "This visit has ended");

        phone.follow(By.linkText("Season"));
        // After 1 recapture of 99, the median efficiency is 0.7%.
        phone.shows("[data-estimate=total] b", "14,000");
        phone.shows("[data-table=trials]", "1.0%");
        phone.shows("[data-table=daily]", "101");
        // Another phone adds recaptures, and this page follows without a reload.
        Map<String, String> visit = export("visits", data).get(0);
        new Crew(station.port()).enter("/visits/" + visit.get("id") + "/catch", "count", 9, "mark", "upper caudal");
        phone.shows("[data-estimate=total] b", "1,000");
        phone.assertFits();

        assertThat(visit).containsEntry("water_celsius", "9.5").containsEntry("left_fishing", "true");
        assertThat(export("catch", data))
                .extracting(row -> row.get("count"))
                .containsExactly("1", "1", "1", "97", "1", "9");
    }

    @Test
    void tapsMadeWhileTheWifiIsDownAreShownUnsavedAndCountedOnce() {
        phone.tap(By.cssSelector(".tally"));
        phone.shows("#tally-0", "1");
        wifi.cut();
        for (int fish = 0; fish < 3; fish++) {
            phone.tap(By.cssSelector(".tally"));
        }
        phone.shows("#unsaved", "3 taps not saved yet");
        phone.shows("#unreachable", "No connection");
        assertThat(phone.text("#tally-0")).isEqualTo("1");

        phone.page.navigate().refresh();
        wifi.heal();
        phone.page.navigate().refresh();
        phone.shows("#tally-0", "4");
        assertThat(export("catch", data)).hasSize(4);
    }

    @Test
    void aRunOfLengthsIsKeyedAndASlipIsQueried() throws InterruptedException {
        phone.follow(By.linkText("Measure fish"));
        keys("98", "102", "980");
        phone.shows("#keypad output", "980 mm?", "45 to 220");
        keys("9595");
        phone.shows("#keypad output", "Not saved: 9595 mm");
        keys("89", "30");
        phone.shows("#keypad output", "30 mm?");
        // The page ignores a second Save until there has been time to read.
        Thread.sleep(1000);
        keys("");
        phone.shows("#totals", "Coho smolt 4");
        assertThat(export("catch", data))
                .extracting(row -> row.get("fork_length_mm"))
                .containsExactly("98", "102", "89", "30");

        phone.follow(By.linkText("Back to counting"));
        phone.tap(By.cssSelector("#type > summary"));
        phone.type("fork_length_mm", "700");
        phone.send("Save count");
        phone.follow(By.cssSelector("label[for=confirm]"));
        phone.shows("#tally-0", "5");
    }

    @Test
    void aTypedCountIsKeptThroughAWifiDrop() {
        phone.tap(By.cssSelector("#type > summary"));
        phone.type("count", "25");
        wifi.cut();
        phone.tap(By.xpath("//button[.='Save count']"));
        phone.shows("#refused", "Not saved: no connection");
        wifi.heal();
        phone.send("Save count");
        phone.shows("#tally-0", "25");
    }

    @Test
    void oneTapSetsTheClockAndTheStationPageSaysSo() {
        phone.shows("#clock", "Clock not checked");
        phone.follow(By.id("clock"));
        phone.follow(By.linkText("Station"));
        phone.shows("#health", "set by phone");
        phone.tap(By.id("night"));
        phone.follow(By.linkText("Sites"));
        assertThat(phone.page.findElement(By.tagName("body")).getCssValue("background-color"))
                .startsWith("rgba(13, 20, 25");
    }

    /** Keys each length, and Save after it. */
    private void keys(String... lengths) {
        for (String length : lengths) {
            length.chars().forEach(digit -> phone.tap(By.cssSelector("[data-key='" + (char) digit + "']")));
            phone.tap(By.cssSelector("[data-key=Enter]"));
        }
    }

    @Test
    void aDownloadIsPreviewedImportedAndWithdrawn() throws IOException {
        Path log = Files.writeString(
                data.resolve("<b>reader.log"),
                "TAG: 01 06/05/2019 11:06:35.750 3DD.003BC0FFEE\nTAG: 01 06/05/2019 11:06:36.750 3DD.003\n");
        phone.follow(By.linkText("Station"));
        phone.follow(By.linkText("Load a download"));
        phone.page.findElement(By.name("file")).sendKeys(log.toString());
        phone.send("Preview");
        phone.shows("main", "<b>reader.log: The file does not say what time zone", "biomark-is1001", "1 row left out");
        phone.assertFits();
        phone.type("zone", "-08:00");
        phone.type("receiver", "weir");
        phone.send("Preview again");
        phone.shows(".effect", "New: observations 1.");
        assertThat(Commands.export("detections", data)).isEmpty();
        phone.send("Import");
        phone.shows("h1", "Imported");
        assertThat(Commands.export("detections", data))
                .extracting(row -> row.get("receiver") + " " + row.get("time"))
                .containsExactly("weir 2019-06-05T19:06:35.750Z");

        phone.follow(By.linkText("All imports"));
        phone.tap(By.cssSelector(".loaded summary"));
        phone.assertFits();
        phone.type("why", "Wrong reader");
        phone.send("Withdraw this import");
        phone.shows(".loaded", "withdrawn");
        assertThat(Commands.export("detections", data)).isEmpty();
    }

    @Test
    void aPastSeasonIsMappedOnThePageAndTheButtonsStayWithTheirOwnTrap() throws IOException {
        Path sheet = Files.writeString(data.resolve("2019.csv"), "Day,Place,Smolts\n01/05/2019,Old weir,12\n");
        String home = phone.page.getCurrentUrl().replaceFirst("(?<=\\d)/.*", "/");
        phone.page.get(home + "import");
        phone.page.findElement(By.name("file")).sendKeys(sheet.toString());
        phone.send("Preview");
        phone.shows("[role=alert]", "No column is a count");
        phone.tap(By.cssSelector("[name='column:Smolts'] [value='count:coho smolt']"));
        phone.tap(By.cssSelector("[name='column:Place'] [value=site]"));
        phone.send("Preview again");
        phone.shows("main", "more than one order", "needs a time zone");
        assertThat(phone.text("main")).doesNotContain("--");
        phone.tap(By.cssSelector("[name=date_order] [value=dmy]"));
        phone.type("zone", "America/Vancouver");
        phone.send("Preview again");
        phone.shows("main", "unless you set “Month a season begins”");
        phone.assertFits();
        phone.send("Import");
        phone.follow(By.linkText("Old weir: season"));
        phone.shows("main", "Coho caught", "12");

        phone.page.get(home);
        phone.shows(".site-name", "Mainstem");
    }
}
