package riffle.companion.runs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.analyses.catalogue.Catalogue;
import riffle.companion.runs.ModelRun.Cause;
import riffle.companion.runs.ModelRun.State;
import riffle.estimates.result.Result;
import riffle.protocol.journal.Extent;

class RunStoreTest {
    private static final Instant START = Instant.parse("2025-05-01T00:00:00Z");
    private static final Order ORDER =
            Order.of(Catalogue.named("plan"), Subject.TABLES, Map.of("shares", "1,2"), List.of());
    private static final RunFolder.Finished LEFT =
            new RunFolder.Finished(Findings.of(new Result.Builder("plan", "Plan").build()), Extent.NOTHING);

    private RunDatabase database;
    private RunStore store;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = new RunDatabase(folder);
        store = new RunStore(database);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void automaticRunsThinToTheLastOfEachDayAndThoseInUse() {
        RunFiles files = new RunFiles(database);
        for (int hour = 0; hour < 72; hour++) {
            Instant now = START.plus(Duration.ofHours(hour));
            long id = store.add(ORDER, hour == 2 ? Cause.ASKED : Cause.AUTOMATIC, "", null, Extent.NOTHING, now);
            String made = files.put(() -> new ByteArrayInputStream(("Run " + id).getBytes(UTF_8)));
            store.finish(id, LEFT, Map.of("out/report.html", made), "", now);
        }
        store.keep(5);
        store.add(ORDER, Cause.ASKED, "", 7L, Extent.NOTHING, START);
        store.prune(ORDER.topic());
        files.sweep();
        assertThat(store.before(Long.MAX_VALUE, 100))
                .extracting(ModelRun::id)
                .containsExactly(73L, 72L, 71L, 70L, 69L, 68L, 67L, 66L, 65L, 64L, 48L, 24L, 7L, 5L, 3L);
        assertThat(database.list("SELECT 1 FROM content", row -> 1)).hasSize(14);
        assertThat(files.output(24, RunFolder.REPORT)).isEqualTo("Run 24");
    }

    @Test
    void aWaitingOrderIsQueuedOnceAndAPersonGoesFirst() {
        store.add(ORDER, Cause.AUTOMATIC, "", null, Extent.NOTHING, START);
        for (int i = 0; i < 3; i++) {
            store.add(
                    Order.of(Catalogue.named("clip-ratio"), Subject.TABLES, Map.of(), List.of()),
                    Cause.AUTOMATIC,
                    "",
                    null,
                    Extent.NOTHING,
                    START);
            store.add(ORDER, Cause.ASKED, "", null, Extent.NOTHING, START);
        }
        assertThat(store.queue()).extracting(ModelRun::cause).containsExactly(Cause.ASKED, Cause.AUTOMATIC);
    }

    @Test
    void aRunIsGivenUpAfterThreeCrashesButNotAfterOrderlyStops() {
        long id = store.add(ORDER, Cause.ASKED, "", null, Extent.NOTHING, START);
        for (boolean orderly : List.of(true, true, true, false, false, false)) {
            assertThat(store.start(id, START)).isTrue();
            store.resume(orderly, START);
        }
        assertThat(store.find(id).orElseThrow().state()).isEqualTo(State.FAILED);
    }
}
