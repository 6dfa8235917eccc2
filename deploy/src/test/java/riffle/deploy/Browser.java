package riffle.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import riffle.testing.Needs;

/** Chromium, as a phone or at a desk. Every page that it leaves is checked for fit and for labels. */
final class Browser implements AutoCloseable {
    private static final int PHONE_WIDTH = 360;

    final ChromeDriver page;
    private final Path downloads;

    private Browser(Path downloads, ChromeOptions options) {
        this.downloads = downloads;
        options.setBinary(Needs.program("chromium", "chromium-browser", "google-chrome")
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
                        // Nothing but Riffle exists, as at the river.
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        page = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
        page.manage().timeouts().implicitlyWait(Duration.ofSeconds(10));
    }

    static Browser phone(Path downloads) {
        return new Browser(
                downloads,
                new ChromeOptions()
                        .setExperimentalOption(
                                "mobileEmulation",
                                Map.of("deviceMetrics", Map.of("width", PHONE_WIDTH, "height", 700, "pixelRatio", 2))));
    }

    static Browser desk(Path downloads) {
        return new Browser(downloads, new ChromeOptions().addArguments("--window-size=1280,900"));
    }

    void open(int port) {
        page.get("http://127.0.0.1:" + port + "/");
    }

    void type(String field, String text) {
        WebElement input = page.findElement(By.cssSelector(".entry [name=" + field + "]"));
        input.clear();
        input.sendKeys(text);
    }

    void choose(Path... files) {
        page.findElement(By.name("file"))
                .sendKeys(Stream.of(files)
                        .map(file -> file.toAbsolutePath().normalize().toString())
                        .collect(Collectors.joining("\n")));
    }

    void send(String button) {
        follow(By.xpath("//button[normalize-space()='" + button + "']"));
    }

    /** The first link that holds this text. */
    void follow(String link) {
        follow(By.partialLinkText(link));
    }

    /** Taps something that leads to another page, and waits for that page. */
    void follow(By target) {
        assertFits();
        page.executeScript("window.left = true");
        tap(target);
        eventually(() -> assertThat(page.executeScript("return !window.left && document.readyState === 'complete'"))
                .isEqualTo(true));
    }

    /** Tries again if the page redrew the element between finding and tapping it. */
    void tap(By target) {
        eventually(() -> {
            WebElement element = page.findElement(target);
            page.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
            element.click();
        });
    }

    /** The file that a link saves. */
    Path download(String link) throws IOException {
        List<Path> before = saved();
        tap(By.partialLinkText(link));
        eventually(() -> assertThat(saved()).hasSize(before.size() + 1));
        return saved().stream()
                .filter(file -> !before.contains(file))
                .findFirst()
                .orElseThrow();
    }

    void shows(String selector, String... phrases) {
        eventually(() -> assertThat(text(selector)).contains(phrases));
    }

    String text(String selector) {
        return page.findElement(By.cssSelector(selector)).getText();
    }

    void assertFits() {
        assertThat(
                        page.executeScript(
                                "return document.documentElement.scrollWidth <= (screen.width < 500 ? screen.width : innerWidth)"))
                .as("the width of " + page.getTitle())
                .isEqualTo(true);
        assertThat(
                        page.executeScript(
                                "return [...document.querySelectorAll('input:not([type=hidden]), select')].filter(input => !input.labels.length && !input.ariaLabel).map(input => input.name)"))
                .as("fields with no label on " + page.getTitle())
                .isEqualTo(List.of());
        assertThat(page.executeScript("""
                return [...document.querySelectorAll('a, button, summary, select, label')]
                    .filter(control => screen.width < 500 && control.checkVisibility() && control.offsetHeight < 48)
                    .map(control => control.textContent)
                """))
                .as("controls under 48 pixels on " + page.getTitle())
                .isEqualTo(List.of());
    }

    @Override
    public void close() {
        page.quit();
    }

    static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(90))
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .ignoreExceptions()
                .untilAsserted(check);
    }

    private List<Path> saved() throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(downloads))) {
            return files.filter(file -> !file.getFileName().toString().matches("\\..*|.*\\.crdownload"))
                    .toList();
        }
    }
}
