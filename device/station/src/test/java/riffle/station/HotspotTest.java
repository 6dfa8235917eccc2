package riffle.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.decoder.Decoder;
import com.google.zxing.qrcode.detector.Detector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HotspotTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    @TempDir
    Path folder;

    @Test
    void checksAreAnsweredOnceThePortIsFreeAndAnythingElseLeadsToThePage() throws Exception {
        ServerSocket other = new ServerSocket(0, 0, ANY.getAddress());
        int port = other.getLocalPort();
        Files.writeString(folder.resolve("hotspot.toml"), "name = 'Top trap'\npassword = 'wet hands'\nport = " + port);
        try (other;
                Station station = Station.start(folder, null, List.of(), ANY, false)) {
            awaitPage(station, "Hotspot not working");
            other.close();
            awaitPage(station, "Top trap");

            assertThat(get(port, "/generate_204").statusCode()).isEqualTo(204);
            assertThat(get(port, "/hotspot-detect.html").body()).contains("<TITLE>Success</TITLE>");
            assertThat(get(port, "/connecttest.txt").body()).isEqualTo("Microsoft Connect Test");
            assertThat(get(port, "/weather?today").headers().firstValue("Location"))
                    .contains("http://127.0.0.1:" + station.port() + "/");
        }
    }

    @Test
    void theSignsCodesJoinTheNetworkAndOpenThePage() throws Exception {
        try (Station station = Station.start(folder, null, List.of(), ANY, false)) {
            assertThat(codes(station)).containsExactly("http://127.0.0.1:" + station.port() + "/");

            Files.writeString(folder.resolve("hotspot.toml"), "name = 'Top; trap'\npassword = 'a\\b:\"c\",<d>'");
            assertThat(codes(station))
                    .containsExactly(
                            "WIFI:T:WPA;S:Top\\; trap;P:a\\\\b\\:\\\"c\\\"\\,<d>;;",
                            "http://10.42.0.1:" + station.port() + "/");
        }
    }

    @Test
    void aSpoiltFileRaisesAnAlarmAndDoesNotStopTheStation() throws Exception {
        Files.write(folder.resolve("hotspot.toml"), new byte[40]);
        try (Station station = Station.start(folder, null, List.of(), ANY, false)) {
            awaitPage(station, "Run riffle-station-setup again");
        }
    }

    /** Draws each code on the sign, and reads it with another maker's decoder. */
    private static List<String> codes(Station station) throws Exception {
        int scale = 4;
        List<String> texts = new ArrayList<>();
        String sign = get(station.port(), "/sign").body();
        for (MatchResult svg : Pattern.compile("(?s)viewBox=\"0 0 (\\d+) .*?</svg>")
                .matcher(sign)
                .results()
                .toList()) {
            BitMatrix picture = new BitMatrix(scale * Integer.parseInt(svg.group(1)));
            Pattern.compile("M(\\d+) (\\d+)")
                    .matcher(svg.group())
                    .results()
                    .forEach(square -> picture.setRegion(
                            scale * Integer.parseInt(square.group(1)),
                            scale * Integer.parseInt(square.group(2)),
                            scale,
                            scale));
            texts.add(new Decoder()
                    .decode(new Detector(picture).detect().getBits())
                    .getText());
        }
        return texts;
    }

    private static void awaitPage(Station station, String text) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(
                        () -> assertThat(get(station.port(), "/station").body()).contains(text));
    }

    private static HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
