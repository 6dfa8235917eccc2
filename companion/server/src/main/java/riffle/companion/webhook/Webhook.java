package riffle.companion.webhook;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.companion.fleet.Fleet;
import riffle.protocol.journal.Json;
import riffle.protocol.sqlite.WholeFile;
import riffle.protocol.thread.Threads;

/** Posts each alarm when it is raised and when it clears. One that cannot be delivered is tried again, after a restart too. */
public final class Webhook implements AutoCloseable {
    /** The alarms that the receiver has been told of, and not told the end of. */
    private record Told(List<Fleet.Trouble> alarms) {
        Told {
            alarms = List.copyOf(alarms);
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final String UNREACHABLE = "it cannot be reached";
    private static final Duration PERIOD = Duration.ofSeconds(3);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(5);
    private static final Duration DEADLINE = Duration.ofSeconds(15);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(DEADLINE)
            .build();
    private final Thread thread = new Thread(this::work, "webhook");
    private final Map<List<String>, Fleet.Trouble> told = new LinkedHashMap<>();
    private final WebhookAddress address;
    private final Path memory;
    private final Supplier<List<Fleet.Trouble>> troubles;
    private volatile @Nullable String problem;

    public Webhook(URI address, Path folder, Supplier<List<Fleet.Trouble>> troubles) {
        this.address = WebhookAddress.of(address);
        this.memory = folder.resolve("webhook.json");
        this.troubles = troubles;
        try {
            Json.read(Files.readString(memory), Told.class).ifPresent(before -> told.putAll(byKey(before.alarms())));
        } catch (IOException neverTold) {
            // At worst, the alarms that stand are posted once more.
        }
        thread.setDaemon(true);
        thread.start();
    }

    /** Why the last post failed. The address is left out, as it often holds a secret. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem).map(cause -> "Alarms are not reaching the webhook: " + cause + ".");
    }

    String service() {
        return address.format().label;
    }

    /** Posts a test at once, and returns why it failed. */
    Optional<String> test() throws InterruptedException {
        try {
            return Optional.ofNullable(post(Notice.test()));
        } catch (IOException e) {
            return Optional.of(UNREACHABLE);
        }
    }

    @Override
    public void close() {
        Threads.stop(thread, DEADLINE);
    }

    private void work() {
        Duration pause = PERIOD;
        Set<List<String>> before = Set.copyOf(told.keySet());
        try {
            while (true) {
                Thread.sleep(pause.toMillis());
                String failure;
                try {
                    Map<List<String>, Fleet.Trouble> now = byKey(troubles.get());
                    failure = tellChanges(before, now);
                    before = now.keySet();
                } catch (IOException | RuntimeException e) {
                    failure = e instanceof IOException ? UNREACHABLE : e.getMessage();
                }
                if (failure != null && problem == null) {
                    LOG.warn("Alarms are not reaching the webhook: {}. Trying again.", failure);
                }
                problem = failure;
                pause = failure == null ? PERIOD : Collections.min(List.of(LONGEST_PAUSE, pause.multipliedBy(2)));
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** A change is told once it has been seen twice running, so that a moment's loss of the broker wakes nobody. Returns why any was refused. */
    private @Nullable String tellChanges(Set<List<String>> before, Map<List<String>, Fleet.Trouble> now)
            throws IOException, InterruptedException {
        Map<List<String>, Fleet.Trouble> known = new LinkedHashMap<>(told);
        known.putAll(now);
        String refusal = null;
        for (Map.Entry<List<String>, Fleet.Trouble> each : known.entrySet()) {
            boolean stands = now.containsKey(each.getKey());
            if (stands == before.contains(each.getKey()) && stands != told.containsKey(each.getKey())) {
                String refused = post(Notice.of(each.getValue(), stands));
                if (refused == null) {
                    told.compute(each.getKey(), (key, unused) -> stands ? each.getValue() : null);
                    remember();
                } else {
                    refusal = refused;
                }
            }
        }
        return refusal;
    }

    /** Returns why it was refused. */
    private @Nullable String post(Notice notice) throws IOException, InterruptedException {
        HttpResponse<InputStream> answer =
                http.send(address.request(notice).timeout(DEADLINE).build(), HttpResponse.BodyHandlers.ofInputStream());
        // Unread, since the deadline does not cover a body.
        answer.body().close();
        return answer.statusCode() / 100 == 2 ? null : "it answered " + answer.statusCode();
    }

    private void remember() {
        try {
            WholeFile.write(memory, Json.write(new Told(List.copyOf(told.values()))));
        } catch (IOException e) {
            LOG.warn("After a restart, some alarms may be posted again: {}", e.getMessage());
        }
    }

    private static Map<List<String>, Fleet.Trouble> byKey(List<Fleet.Trouble> troubles) {
        Map<List<String>, Fleet.Trouble> keyed = new LinkedHashMap<>();
        troubles.forEach(trouble -> keyed.put(List.of(trouble.station(), trouble.cause(), trouble.subject()), trouble));
        return keyed;
    }
}
