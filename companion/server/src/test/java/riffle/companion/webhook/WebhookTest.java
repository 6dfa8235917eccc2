package riffle.companion.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.companion.office.Companion;
import riffle.protocol.record.BadInputException;

/** Every post goes to a server of the test's own. */
class WebhookTest {
    private static final InetSocketAddress ANY = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final String TEXT = "trap: <!channel> & @everyone [x](y) at 19 °C";
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private record Post(URI target, Headers headers, String body) {
        JsonNode json() throws IOException {
            assertThat(headers.getFirst("Content-Type")).isEqualTo("application/json");
            return new ObjectMapper().readTree(body);
        }
    }

    private HttpServer service;
    private volatile Post last;
    private volatile int status = 204;

    @BeforeEach
    void listen() throws IOException {
        service = HttpServer.create(ANY, 0);
        service.createContext("/", exchange -> {
            last = new Post(
                    exchange.getRequestURI(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        service.start();
    }

    @AfterEach
    void stop() {
        service.stop(0);
    }

    @Test
    void slackGetsEscapedText() throws Exception {
        assertThat(post("slack", "/hook", TEXT).json()).isEqualTo(new ObjectMapper().readTree("""
                        {"text": "trap: &lt;!channel&gt; &amp; @everyone [x](y) at 19 °C", "mrkdwn": false}"""));
    }

    @Test
    void teamsGetsAnAdaptiveCard() throws Exception {
        JsonNode message = post("teams", "/hook?sp=%2Ftriggers", TEXT).json();
        assertThat(last.target()).hasToString("/hook?sp=%2Ftriggers");
        assertThat(message.at("/type").asText()).isEqualTo("message");
        assertThat(message.at("/attachments")).isEqualTo(new ObjectMapper().readTree("""
                [{"contentType": "application/vnd.microsoft.card.adaptive",
                  "content": {"$schema": "http://adaptivecards.io/schemas/adaptive-card.json",
                              "type": "AdaptiveCard", "version": "1.2",
                              "body": [{"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": "%s"}]}]}}]
                """.formatted(TEXT)));
    }

    @Test
    void discordGetsContentThatMentionsNobodyAndFitsItsLimit() throws Exception {
        JsonNode message = post("discord", "/api/webhooks/1/key/slack?thread_id=2&wait=false", TEXT)
                .json();
        assertThat(last.target()).hasToString("/api/webhooks/1/key?wait=true&thread_id=2");
        assertThat(message.at("/content").asText()).isEqualTo("trap: \\<!channel\\> & @everyone \\[x\\](y) at 19 °C");
        assertThat(message.at("/allowed_mentions")).hasToString("{\"parse\":[]}");
        assertThat(post("discord", "/hook", "*".repeat(3000))
                        .json()
                        .at("/content")
                        .asText())
                .hasSizeBetween(1000, 2000);
    }

    @Test
    void ntfyGetsPlainText() throws Exception {
        assertThat(post("ntfy", "/river", TEXT).body()).isEqualTo(TEXT);
        assertThat(last.headers().getFirst("Priority")).isEqualTo("high");
    }

    @Test
    void anyOtherServiceGetsRifflesOwnKeys() throws Exception {
        assertThat(post("json", "/hook", "trap: <!channel>").body()).isEqualTo("""
                {"state":"raised","station":"trap","cause":"device_failed","subject":"<!channel>",\
                "text":"trap: &lt;!channel>","time":"1970-01-01T00:00:00Z"}""");
    }

    @ParameterizedTest
    @CsvSource({
        "https://hooks.slack.com/services/T/B/key, SLACK",
        "https://hooks.slack.com/triggers/T/1/key, JSON",
        "https://a.b.environment.api.powerplatform.com:443/powerautomate, TEAMS",
        "https://prod-1.westus.logic.azure.com/workflows, TEAMS",
        "https://Discord.com/api/webhooks/1/key, DISCORD",
        "https://ntfy.sh/river, NTFY",
        "https://notdiscord.com/a+b, JSON",
        "json+https://ntfy.sh/river, JSON"
    })
    void theFormFollowsFromTheAddress(URI address, WebhookFormat format) {
        assertThat(WebhookAddress.of(address).format()).isEqualTo(format);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pager+https://office.example/secret", "ntfy+ftp://office.example/secret", "secret"})
    void aBadAddressIsRefusedAndNotRepeated(URI address) {
        assertThatThrownBy(() -> WebhookAddress.of(address))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("secret");
    }

    @Test
    void theButtonSendsATestAndSaysHowItWent(@TempDir Path folder) throws Exception {
        try (Companion companion = Companion.withEmbeddedBroker(
                new Companion.Setup(folder, ANY, false, address("ntfy", "/secret"), false), ANY)) {
            HttpRequest press = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + companion.port() + "/alarms"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build();
            assertThat(HTTP.send(press, HttpResponse.BodyHandlers.ofString()).body())
                    .contains("The test was accepted", "sent to ntfy");
            assertThat(last.body()).startsWith("This is a test.");
            status = 403;
            assertThat(HTTP.send(press, HttpResponse.BodyHandlers.ofString()).body())
                    .contains("not delivered: it answered 403")
                    .doesNotContain("secret");
        }
    }

    private Post post(String form, String target, String text) throws Exception {
        Notice notice = new Notice("raised", "trap", "device_failed", "<!channel>", text, Instant.EPOCH);
        HTTP.send(
                WebhookAddress.of(address(form, target)).request(notice).build(),
                HttpResponse.BodyHandlers.discarding());
        return last;
    }

    private URI address(String form, String target) {
        return URI.create(form + "+http://127.0.0.1:" + service.getAddress().getPort() + target);
    }
}
