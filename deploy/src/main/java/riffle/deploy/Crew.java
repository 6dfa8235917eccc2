package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sends a station or companion on this machine the same forms that a phone does. */
final class Crew {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final URI address;

    Crew(int port) {
        address = URI.create("http://127.0.0.1:" + port + "/");
    }

    String url(String path) {
        return address.resolve(path).toString();
    }

    /** Sends field names and values in turn, and returns the id of the entry once it is saved. */
    String enter(String path, Object... fields) throws IOException, InterruptedException {
        String form = IntStream.range(0, fields.length / 2)
                .mapToObj(i -> fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1].toString(), UTF_8))
                .collect(Collectors.joining("&"));
        HttpRequest.Builder request = request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form));
        return new ObjectMapper().readTree(send(request)).path("id").asText();
    }

    String read(String path) throws IOException, InterruptedException {
        return send(request(path));
    }

    JsonNode season(String site) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(read("/sites/" + site + "/figure.json"));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(address.resolve(path))
                .header("Accept", "application/json")
                .timeout(Duration.ofSeconds(60));
    }

    private static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new IOException(response.uri() + " answered " + response.statusCode() + ": " + response.body());
        }
        return response.body();
    }
}
