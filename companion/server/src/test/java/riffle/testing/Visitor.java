package riffle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Asks a server for anything, with the given headers, and hands back whatever it answers. */
public record Visitor(HttpClient http, URI server, Map<String, String> headers) {
    public Visitor(int port) {
        this(
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(),
                URI.create("http://127.0.0.1:" + port),
                Map.of());
    }

    public Visitor with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Visitor(http, server, more);
    }

    /** As a browser is after sending the door's form. */
    public Visitor loggedIn(Object... fields) throws IOException, InterruptedException {
        HttpResponse<String> answer = post("/login", fields);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(303);
        return with(
                        "Cookie",
                        answer.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", ""))
                .with("Origin", server.toString());
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return send(path, HttpRequest.newBuilder());
    }

    public HttpResponse<String> post(String path, Object... fields) throws IOException, InterruptedException {
        String form = IntStream.range(0, fields.length / 2)
                .mapToObj(i -> fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1].toString(), UTF_8))
                .collect(Collectors.joining("&"));
        return send(
                path,
                HttpRequest.newBuilder()
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    private HttpResponse<String> send(String path, HttpRequest.Builder request)
            throws IOException, InterruptedException {
        headers.forEach(request::header);
        return http.send(
                request.uri(server.resolve(path))
                        .timeout(Duration.ofSeconds(60))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
