package riffle.companion.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.analyses.Analysis;
import riffle.analyses.catalogue.Catalogue;
import riffle.protocol.journal.Extent;
import riffle.protocol.record.BadInputException;

class TimeLimitTest {
    @Test
    void aRunIsStoppedAtTheLimitAndTheQueueGoesOn(@TempDir Path data) {
        // No Java starts within a millisecond.
        Runs.Pace pace = new Runs.Pace(Duration.ofHours(1), Duration.ofHours(1), List.of(), Duration.ofMillis(1));
        try (Runs runs = new Runs(data, pace)) {
            for (Analysis model : List.of(Catalogue.named("spline"), Catalogue.named("survival"))) {
                Order order = Order.of(model, Subject.TABLES, Map.of(), List.of());
                runs.store.add(order, ModelRun.Cause.ASKED, "", null, Extent.NOTHING, Instant.now());
            }
            runs.begin();
            await().atMost(Duration.ofMinutes(1)).until(() -> runs.store.queue().isEmpty());
            assertThat(runs.before(Long.MAX_VALUE, 10)).hasSize(2).allSatisfy(run -> {
                assertThat(run.state()).isEqualTo(ModelRun.State.FAILED);
                assertThat(run.message()).contains("stopped at the time limit", "RIFFLE_RUN_MINUTES");
            });
        }
    }

    @Test
    void theEnvironmentSetsTheLimit() {
        assertThat(Runs.Pace.from(Map.of()).limit()).isEqualTo(Duration.ofHours(2));
        assertThat(Runs.Pace.from(Map.of("RIFFLE_RUN_MINUTES", "600")).limit()).isEqualTo(Duration.ofHours(10));
        for (String bad : List.of("0", "-5", "2h")) {
            assertThatThrownBy(() -> Runs.Pace.from(Map.of("RIFFLE_RUN_MINUTES", bad)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("whole number of minutes");
        }
    }
}
