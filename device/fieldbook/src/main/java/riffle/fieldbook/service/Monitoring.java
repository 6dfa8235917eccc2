package riffle.fieldbook.service;

import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpStatus;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Replica;

/** {@code /health} and {@code /metrics}, the second in Prometheus's text format. */
public final class Monitoring {
    private final StringBuilder text = new StringBuilder();

    private Monitoring() {}

    /**
     * Adds both routes.
     *
     * @param stuckFor the time since the main loop last came round
     * @param failing further checks by name, each true when it fails. Only the names are shown, as this route needs no login.
     */
    public static void route(
            RoutesConfig routes,
            Journal journal,
            Path folder,
            Supplier<Duration> stuckFor,
            Supplier<Map<String, Boolean>> failing,
            Consumer<Monitoring> metrics) {
        routes.get("/health", request -> {
            Map<String, Boolean> checks = new TreeMap<>(failing.get());
            checks.put("saving", journal.notSaving().isPresent());
            checks.put("loop", stuckFor.get().compareTo(Watchdog.STUCK) >= 0);
            checks.values().removeIf(fails -> !fails);
            request.status(checks.isEmpty() ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                    .contentType("application/json")
                    .result(Json.write(new TreeMap<>(
                            Map.of("status", checks.isEmpty() ? "ok" : "failing", "failing", checks.keySet()))));
        });
        routes.get("/metrics", request -> {
            Monitoring figures = new Monitoring();
            figures.gauge(
                    "records",
                    "Records in the journal.",
                    journal.replica().holdings().stream()
                            .mapToDouble(Replica.Holding::held)
                            .sum());
            figures.gauge("lost_records", "Records that a damaged file lost.", (double) journal.lost());
            figures.gauge(
                    "saving",
                    "1 unless the last write failed.",
                    journal.notSaving().isPresent() ? 0 : 1);
            figures.gauge("disk_free_bytes", "Space left for the data folder.", (double)
                    folder.toFile().getUsableSpace());
            figures.gauge("heap_used_bytes", "Java heap in use.", (double)
                    (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
            metrics.accept(figures);
            request.contentType("text/plain; version=0.0.4; charset=utf-8").result(figures.text.toString());
        });
    }

    public void gauge(String name, String help, double value) {
        head(name, help, "gauge");
        sample(name, "", value);
    }

    /** One value for each of a label's. A name that ends in {@code _total} is a counter. */
    public void labelled(String name, String help, String label, Map<String, ? extends Number> values) {
        head(name, help, name.endsWith("_total") ? "counter" : "gauge");
        new TreeMap<>(values)
                .forEach((key, value) -> sample(
                        name,
                        "{" + label + "=\""
                                + key.replace("\\", "\\\\")
                                        .replace("\"", "\\\"")
                                        .replace("\n", "\\n") + "\"}",
                        value.doubleValue()));
    }

    private void head(String name, String help, String type) {
        text.append("# HELP riffle_").append(name).append(' ').append(help).append('\n');
        text.append("# TYPE riffle_").append(name).append(' ').append(type).append('\n');
    }

    private void sample(String name, String labels, double value) {
        text.append("riffle_")
                .append(name)
                .append(labels)
                .append(' ')
                .append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                .append('\n');
    }
}
