package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Outcome.export;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import riffle.station.Station;

/** A technician's phone: Chromium, 360 pixels wide, against a real station. */
class PhoneTest {
    private static final int WIDTH = 360;

    private Path data;
    private Station station;
    private SimulatedLink wifi;
    private ChromeDriver phone;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        // Nothing but the station exists, as at the river.
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption(
                        "mobileEmulation",
                        Map.of("deviceMetrics", Map.of("width", WIDTH, "height", 700, "pixelRatio", 2)));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriverService driver = new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver").toFile())
                .build();
        data = folder;
        Files.writeString(data.resolve("station.toml"), "network_time = false");
        station =
                Station.start(data, null, List.of(), new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false);
        wifi = new SimulatedLink(station.port());
        phone = new ChromeDriver(driver, options);
        phone.manage().timeouts().implicitlyWait(Duration.ofSeconds(10));

        phone.get("http://127.0.0.1:" + wifi.address().getPort() + "/");
        type("study", "Test River");
        type("site", "Mainstem");
        tap(By.cssSelector("[name=species][value=coho]"));
        send("Save site");
        type("water_celsius", "9,5");
        send("Start visit");
    }

    @AfterEach
    void stop() throws IOException {
        if (phone != null) {
            phone.quit();
            wifi.close();
            station.close();
        }
    }

    @Test
    void aCountIsEnteredCorrectedAndUndoneAndTheSeasonFollows() throws Exception {
        for (int fish = 0; fish < 4; fish++) {
            tap(By.cssSelector(".tally"));
        }
        shows("#tally-0", "4");
        send("Undo");
        shows("#tally-0", "3");

        tap(By.cssSelector("#type > summary"));
        type("count", "-79");
        send("Save count");
        shows("[role=alert]", "cannot be negative");
        type("count", "79");
        send("Save count");
        shows("#tally-0", "82");

        follow(By.partialLinkText("79 coho smolt"));
        type("count", "97");
        type("why", "Digits swapped");
        type("by", "AB");
        send("Save correction");
        shows("#tally-0", "100");
        follow(By.partialLinkText("97 coho smolt"));
        shows(".history", "Count: 79", "by AB: Digits swapped", "Count: 97");

        follow(By.linkText("Releases"));
        type("released", "99");
        type("mark", "upper caudal");
        send("Save release");
        follow(By.linkText("Count"));
        tap(By.cssSelector(".tally.marked"));
        shows("#tally-1", "1");
        follow(By.linkText("End visit"));
        send("End visit");
        shows("#pad", "This visit has ended");

        follow(By.linkText("Season"));
        shows("[data-estimate=total] b", "5,000");
        shows("[data-table=strata]", "1.0%");
        shows("[data-table=daily]", "101");
        // Another phone adds recaptures, and this page follows without a reload.
        Map<String, String> visit = export("visits", data).get(0);
        new Crew(station.port()).enter("/visits/" + visit.get("id") + "/catch", "count", 9, "mark", "upper caudal");
        shows("[data-estimate=total] b", "909");
        assertFitsAPhone();

        assertThat(visit).containsEntry("water_celsius", "9.5").containsEntry("left_fishing", "true");
        assertThat(export("catch", data))
                .extracting(row -> row.get("count"))
                .containsExactly("1", "1", "1", "97", "1", "9");
    }

    @Test
    void tapsMadeWhileTheWifiIsDownAreShownUnsavedAndCountedOnce() {
        tap(By.cssSelector(".tally"));
        shows("#tally-0", "1");
        wifi.cut();
        for (int fish = 0; fish < 3; fish++) {
            tap(By.cssSelector(".tally"));
        }
        shows("#unsaved", "3 taps not saved yet");
        shows("#unreachable", "No connection");
        assertThat(text("#tally-0")).isEqualTo("1");

        phone.navigate().refresh();
        wifi.heal();
        phone.navigate().refresh();
        shows("#tally-0", "4");
        assertThat(export("catch", data)).hasSize(4);
    }

    @Test
    void aRunOfLengthsIsKeyedAndASlipIsQueried() throws InterruptedException {
        follow(By.linkText("Measure fish"));
        keys("98", "102", "980");
        shows("#keypad output", "980 mm?", "45 to 220");
        keys("9595");
        shows("#keypad output", "Not saved: 9595 mm");
        keys("89", "30");
        shows("#keypad output", "30 mm?");
        // The page ignores a second Save until there has been time to read.
        Thread.sleep(1000);
        keys("");
        shows("#totals", "Coho smolt 4");
        assertThat(export("catch", data))
                .extracting(row -> row.get("fork_length_mm"))
                .containsExactly("98", "102", "89", "30");

        follow(By.linkText("Back to counting"));
        tap(By.cssSelector("#type > summary"));
        type("fork_length_mm", "700");
        send("Save count");
        follow(By.cssSelector("label[for=confirm]"));
        shows("#tally-0", "5");
    }

    @Test
    void aTypedCountIsKeptThroughAWifiDrop() {
        tap(By.cssSelector("#type > summary"));
        type("count", "25");
        wifi.cut();
        tap(By.xpath("//button[.='Save count']"));
        shows("#refused", "Not saved: no connection");
        wifi.heal();
        send("Save count");
        shows("#tally-0", "25");
    }

    @Test
    void oneTapSetsTheClockAndTheStationPageSaysSo() {
        shows("#clock", "Clock not checked");
        follow(By.id("clock"));
        follow(By.linkText("Station"));
        shows("#health", "set by phone");
        tap(By.id("night"));
        follow(By.linkText("Sites"));
        assertThat(phone.findElement(By.tagName("body")).getCssValue("background-color"))
                .startsWith("rgba(13, 20, 25");
    }

    /** Keys each length, and Save after it. */
    private void keys(String... lengths) {
        for (String length : lengths) {
            length.chars().forEach(digit -> tap(By.cssSelector("[data-key='" + (char) digit + "']")));
            tap(By.cssSelector("[data-key=Enter]"));
        }
    }

    private void type(String field, String text) {
        WebElement input = phone.findElement(By.cssSelector(".entry [name=" + field + "]"));
        input.clear();
        input.sendKeys(text);
    }

    private void send(String button) {
        follow(By.xpath("//button[normalize-space()='" + button + "']"));
    }

    /** Taps something that leads to another page, and waits for that page. */
    private void follow(By target) {
        assertFitsAPhone();
        phone.executeScript("window.left = true");
        tap(target);
        eventually(() -> assertThat(phone.executeScript("return !window.left && document.readyState === 'complete'"))
                .isEqualTo(true));
    }

    /** Tries again if the page redrew the element between finding and tapping it. */
    @Test
    void aDownloadIsPreviewedImportedAndWithdrawn() throws IOException {
        Path log = Files.writeString(
                data.resolve("<b>reader.log"),
                "TAG: 01 06/05/2019 11:06:35.750 3DD.003BC0FFEE\nTAG: 01 06/05/2019 11:06:36.750 3DD.003\n");
        follow(By.linkText("Station"));
        follow(By.linkText("Load a download"));
        phone.findElement(By.name("file")).sendKeys(log.toString());
        send("Preview");
        shows("main", "<b>reader.log: The file does not say what time zone", "biomark-is1001", "1 row left out");
        assertFitsAPhone();
        type("zone", "-08:00");
        type("receiver", "weir");
        send("Preview again");
        shows(".effect", "New: observations 1.");
        assertThat(Outcome.export("detections", data)).isEmpty();
        send("Import");
        shows("h1", "Imported");
        assertThat(Outcome.export("detections", data))
                .extracting(row -> row.get("receiver") + " " + row.get("time"))
                .containsExactly("weir 2019-06-05T19:06:35.750Z");

        follow(By.linkText("All imports"));
        tap(By.cssSelector(".loaded summary"));
        assertFitsAPhone();
        type("why", "Wrong reader");
        send("Withdraw this import");
        shows(".loaded", "withdrawn");
        assertThat(Outcome.export("detections", data)).isEmpty();
    }

    @Test
    void aPastSeasonIsMappedOnThePageAndTheButtonsStayWithTheirOwnTrap() throws IOException {
        Path sheet = Files.writeString(data.resolve("2019.csv"), "Day,Place,Smolts\n01/05/2019,Old weir,12\n");
        String home = phone.getCurrentUrl().replaceFirst("(?<=\\d)/.*", "/");
        phone.get(home + "import");
        phone.findElement(By.name("file")).sendKeys(sheet.toString());
        send("Preview");
        shows("[role=alert]", "No column is a count");
        tap(By.cssSelector("[name='column:Smolts'] [value='count:coho smolt']"));
        tap(By.cssSelector("[name='column:Place'] [value=site]"));
        send("Preview again");
        shows("main", "more than one order", "needs a time zone");
        assertThat(text("main")).doesNotContain("--");
        tap(By.cssSelector("[name=date_order] [value=dmy]"));
        type("zone", "America/Vancouver");
        send("Preview again");
        shows("main", "unless you set “Month a season begins”");
        assertFitsAPhone();
        send("Import");
        follow(By.linkText("Old weir: season"));
        shows("main", "Coho caught", "12");

        phone.get(home);
        shows(".site-name", "Mainstem");
    }

    private void tap(By target) {
        eventually(() -> {
            WebElement element = phone.findElement(target);
            phone.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
            element.click();
        });
    }

    private void shows(String selector, String... phrases) {
        eventually(() -> assertThat(text(selector)).contains(phrases));
    }

    private String text(String selector) {
        return phone.findElement(By.cssSelector(selector)).getText();
    }

    private void assertFitsAPhone() {
        assertThat(phone.executeScript("return document.documentElement.scrollWidth"))
                .as(phone.getTitle())
                .isEqualTo((long) WIDTH);
        assertThat(phone.executeScript("""
                        return [...document.querySelectorAll('a, button, summary, select, label')]
                          .filter(control => control.checkVisibility() && control.offsetHeight < 48).map(control => control.textContent)
                        """))
                .as("controls under 48 pixels on " + phone.getTitle())
                .isEqualTo(List.of());
    }

    private static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(30))
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .ignoreExceptions()
                .untilAsserted(check);
    }
}
