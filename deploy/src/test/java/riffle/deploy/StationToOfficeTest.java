package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.companion.office.Companion;
import riffle.station.Station;

/** A simulated station and a real companion, joined by the broker or only by files. */
class StationToOfficeTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final String HARDWARE =
            "[battery]\n[[thermometer]]\nkind = \"tmp117\"\n[[receiver]]\nkind = \"vr2c\"\nport = \"simulated\"\n";

    private Path folder;
    private Path river;
    private Path office;
    private Companion companion;
    private Station station;
    private Crew atOffice;
    private Crew atRiver;

    @BeforeEach
    void startCompanion(@TempDir Path temporary) throws IOException {
        folder = temporary;
        river = Files.createDirectory(folder.resolve("river"));
        office = folder.resolve("office");
        companion = Companion.withEmbeddedBroker(office, ANY, ANY);
        atOffice = new Crew(companion.port());
    }

    @AfterEach
    void stop() {
        station.close();
        companion.close();
    }

    @Test
    void alarmsDetectionsAndReadingsReachTheCompanionAndItsTimeReachesTheStation() throws Exception {
        startStation(riffle("enroll", "trap", "--data", office).out() + HARDWARE);
        assertThat(post(
                                atRiver,
                                "/buttons",
                                "application/x-www-form-urlencoded",
                                "celsius=21&volts=11.2".getBytes(UTF_8))
                        .statusCode())
                .isEqualTo(303);

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(atOffice.read("/stations"))
                        .contains("Water too warm to handle fish: 21.0 °C", "Battery low: 11.2 V"));
        await().untilAsserted(() -> assertThat(atOffice.read("/"))
                .contains("trap: Battery low")
                .containsPattern("Low<small>1\\d\\.\\d\\d V"));
        assertThat(atRiver.read("/notices")).contains("2 alarms: Water too warm");
        assertThat(atRiver.read("/station")).contains("set by companion");
        assertThat(atOffice.read("/receivers")).contains("vr2c at trap", "A69-9001-1001", "simulated");
        assertThat(export("readings", office))
                .extracting(row -> row.get("quantity") + " " + row.get("simulated"))
                .contains("water_celsius true", "battery_volts true");
    }

    @Test
    void aBundleGoesByPhoneAndAnotherByUsbStick() throws Exception {
        startStation("name = \"trap\"\n");
        String trap = atRiver.enter("/setup", "study", "River", "site", "Mainstem", "species", "coho");
        String visit = atRiver.enter("/traps/" + trap + "/visits");
        String entry = atRiver.enter("/visits/" + visit + "/catch", "count", 70);
        byte[] bundle = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(atRiver.url("/bundle")))
                                .build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .body();
        assertThat(upload(atRiver, bundle).body()).contains("Load it at the companion");

        String page = upload(atOffice, bundle).body();
        assertThat(export("catch", office)).isEqualTo(export("catch", river));
        assertThat(atOffice.read("/stations")).contains("Not enrolled");
        assertThat(upload(atRiver, Base64.getDecoder().decode(page.replaceAll("(?s).*base64,([^\"]*).*", "$1")))
                        .body())
                .contains("Receipt taken");

        atOffice.enter("/entries/" + entry, "count", 17, "why", "Misread", "by", "AB");
        atRiver.enter("/visits/" + visit + "/catch", "count", 3);
        assertThat(riffle("bundle", "pack", folder.resolve("trap.riffle"), "--data", river)
                        .status())
                .isZero();
        riffle("bundle", "load", folder.resolve("trap.riffle"), "--data", river)
                .assertRefused("Load it at the companion");
        assertThat(riffle("bundle", "load", folder.resolve("trap.riffle"), "--data", office)
                        .out())
                .contains("trap-receipt.riffle");
        assertThat(riffle("bundle", "load", folder.resolve("trap-receipt.riffle"), "--data", river)
                        .status())
                .isZero();
        for (Path data : List.of(river, office)) {
            assertThat(export("catch", data))
                    .extracting(row -> row.get("count"))
                    .containsExactly("17", "3");
        }
        assertThat(atRiver.read("/notices")).contains(" 0 records to send");
    }

    @Test
    void aDownloadLoadedAtARunningStationReachesTheCompanionWhichCanWithdrawIt() throws Exception {
        startStation(riffle("enroll", "trap", "--data", office).out());
        Path download = Files.writeString(
                folder.resolve("vue.csv"),
                IntStream.range(0, 5000)
                        .mapToObj(i -> LocalDateTime.parse("2024-05-01T00:00:01")
                                        .plusMinutes(i) + ",VR2W-123456,A69-1601-77\n")
                        .collect(Collectors.joining("", "Date and Time (UTC),Receiver,Transmitter\n", "")));

        await().atMost(Duration.ofMinutes(1))
                .until(() -> atRiver.read("/station").contains("set by companion"));
        assertThat(riffle("import", download, "--data", river).status()).isZero();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(export("detections", office)).hasSize(5000));
        assertThat(export("detections", office))
                .isEqualTo(export("detections", river))
                .allMatch(row -> row.get("station").equals("trap"));

        assertThat(riffle(
                                "imports",
                                "--data",
                                office,
                                "--withdraw",
                                export("imports", office).get(0).get("id"))
                        .status())
                .isZero();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(export("detections", river)).isEmpty());
    }

    private void startStation(String toml) throws IOException {
        Files.writeString(river.resolve("station.toml"), "network_time = false\n" + toml);
        station = Station.start(river, null, List.of(), ANY, toml.contains("simulated"));
        atRiver = new Crew(station.port());
    }

    private static HttpResponse<String> upload(Crew to, byte[] file) throws Exception {
        ByteArrayOutputStream form = new ByteArrayOutputStream();
        form.writeBytes("--edge\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.riffle\"\r\n\r\n"
                .getBytes(UTF_8));
        form.writeBytes(file);
        form.writeBytes("\r\n--edge--\r\n".getBytes(UTF_8));
        return post(to, "/bundle", "multipart/form-data; boundary=edge", form.toByteArray());
    }

    private static HttpResponse<String> post(Crew to, String path, String type, byte[] body) throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(to.url(path)))
                                .version(HttpClient.Version.HTTP_1_1)
                                .header("Content-Type", type)
                                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
