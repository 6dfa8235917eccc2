package riffle.protocol.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.Samples;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.ClockFix;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.LengthCount;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.protocol.trap.VisitLog;

class EntryCacheTest {
    private static final Instant WRONG = Instant.parse("2026-05-01T06:00:00Z");

    @TempDir
    Path folder;

    private Journal journal;
    private RecordId first;
    private RecordId trap;

    @BeforeEach
    void open() {
        journal = Journal.atStation(folder, "trap", MachineClock.following(InstantSource.fixed(WRONG)));
        first = Samples.visit(journal);
        trap = journal.read(records -> records.within(first, Trap.class))
                .orElseThrow()
                .id();
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void onlyAVisitThatChangedIsReadAgain() {
        RecordId second = write(pen -> pen.add(Visit.undescribed(trap)));
        List<VisitLog> before = visits();
        Samples.visit(journal);
        assertThat(visits()).isSameAs(before);

        Samples.count(journal, second, 3);
        assertThat(visits().get(0)).isSameAs(before.get(0));
        assertThat(fish(visits())).containsExactly(0L, 3L);
    }

    @Test
    void aClockFixMovesTheVisitsOfItsBoot() {
        assertThat(visits().get(0).started()).isEqualTo(WRONG);
        journal.learnTime(ClockFix.Source.COMPANION, WRONG.plusSeconds(86_400));
        assertThat(visits().get(0).started()).isBetween(WRONG.plusSeconds(86_000), WRONG.plusSeconds(86_400));
    }

    @Test
    void aReadKeepsItsMomentWhileALaterOneRefreshesTheList() {
        journal.read(records -> {
            records.layout();
            List<VisitLog> later = CompletableFuture.supplyAsync(() -> {
                        Samples.count(journal, first, 5);
                        return visits();
                    })
                    .join();
            assertThat(fish(later)).containsExactly(5L);
            assertThat(fish(records.visits(trap))).containsExactly(0L);
            return true;
        });
        assertThat(fish(visits())).containsExactly(5L);
    }

    @Test
    void anEntryThatIsRemovedFromTheTablesLeavesTheList() {
        assertThat(visits()).hasSize(1);
        Samples.visit(journal);
        journal.database.write(sql -> sql.update("DELETE FROM entry WHERE id = ?", first.toString()));
        assertThat(visits()).isEmpty();
    }

    @Test
    void holdingsThatAreKeptUpToDateAreThoseOfAFreshRead() {
        Replica kept = journal.replica();
        for (int boot = 0; boot < 3; boot++) {
            assertThat(kept.holdings()).isEqualTo(journal.replica().holdings()).hasSize(1 + boot);
            Samples.count(journal, first, 1);
            try (Journal other = Samples.open(folder)) {
                Samples.count(other, first, 1);
            }
        }
    }

    @Test
    void aRehearsalIsNotRemembered() {
        List<VisitLog> rehearsed = journal.rehearse("key", pen -> {
            pen.add(Samples.coho(first, 100));
            return pen.records().visits(trap);
        });
        assertThat(fish(rehearsed)).containsExactly(100L);
        Samples.count(journal, first, 1);
        assertThat(fish(visits())).containsExactly(1L);
    }

    @Test
    void aRecordFromAnotherProcessIsSeen() {
        visits();
        try (Journal other = Samples.open(folder)) {
            Samples.count(other, first, 7);
        }
        assertThat(fish(visits())).containsExactly(7L);
    }

    @Test
    void afterAnyChangeTheListIsThatOfAFreshRead() {
        RecordId other = Samples.visit(journal);
        List<RecordId> traps = List.of(
                trap,
                journal.read(records -> records.within(other, Trap.class))
                        .orElseThrow()
                        .id());
        List<RecordId> visits = new ArrayList<>(List.of(first, other));
        List<RecordId> counts = new ArrayList<>(List.of(Samples.count(journal, first, 1)));
        Random random = new Random(1);
        for (int step = 0; step < 80; step++) {
            RecordId anyTrap = traps.get(random.nextInt(2));
            RecordId visit = visits.get(random.nextInt(visits.size()));
            RecordId count = counts.get(random.nextInt(counts.size()));
            switch (random.nextInt(7)) {
                case 0 -> visits.add(write(pen -> pen.add(Visit.undescribed(anyTrap))));
                case 1 -> counts.add(Samples.count(journal, visit, step));
                case 2 -> Samples.correct(journal, count, Samples.coho(visit, step));
                case 3 -> Samples.correct(journal, visit, Visit.undescribed(anyTrap));
                case 4 -> write(pen -> pen.add(new VisitEnd(visit, null, random.nextBoolean(), true, null, null)));
                case 5 -> journal.learnTime(ClockFix.Source.PHONE, WRONG.plusSeconds(3600L * step));
                default ->
                    write(pen -> {
                        pen.withdraw(random.nextBoolean() ? visit : count, "mistake");
                        return visit;
                    });
            }
            Function<Records, List<List<VisitLog>>> both =
                    records -> traps.stream().map(records::visits).toList();
            assertThat(journal.read(both)).as("step %d", step).isEqualTo(Journal.readFrom(folder, both));
        }
    }

    @Test
    void aCorrectedLengthIsReadAgain() {
        Function<Double, Catch> fish =
                mm -> Catch.of(first, Samples.COHO, 1).forkLengthMm(mm).build();
        write(pen -> pen.add(fish.apply(90.0)));
        RecordId second = write(pen -> pen.add(fish.apply(90.0)));
        Function<Records, List<LengthCount>> lengths = records -> records.lengths(first);
        assertThat(journal.read(lengths))
                .containsExactly(new LengthCount(Samples.COHO, false, 90, 2))
                .isSameAs(journal.read(lengths));
        Samples.correct(journal, second, fish.apply(95.0));
        assertThat(journal.read(lengths)).extracting(LengthCount::mm).containsExactlyInAnyOrder(90.0, 95.0);
    }

    @Test
    void aSitesAnswerOutlastsOnlyTheCountsOfOtherSites() {
        RecordId elsewhere = Samples.visit(journal);
        RecordId otherTrap = journal.read(records -> records.within(elsewhere, Trap.class))
                .orElseThrow()
                .id();
        RecordId site = journal.read(records -> records.within(first, Site.class))
                .orElseThrow()
                .id();
        SiteMemo<Integer> memo = new SiteMemo<>();
        AtomicInteger workings = new AtomicInteger();
        Function<Records, Integer> answer = records -> memo.get(records, site, workings::incrementAndGet);
        assertThat(journal.read(answer)).isEqualTo(1);
        Samples.count(journal, elsewhere, 4);
        assertThat(journal.read(answer)).isEqualTo(1);

        List<Runnable> changes = List.of(
                () -> Samples.count(journal, first, 1),
                () -> write(pen -> pen.add(new Verdict(first, "gap", "No visit", "Flood"))),
                () -> journal.learnTime(ClockFix.Source.GPS, WRONG.plusSeconds(86_400)),
                () -> Samples.correct(journal, first, Visit.undescribed(otherTrap)));
        for (Runnable change : changes) {
            int before = workings.get();
            change.run();
            assertThat(journal.read(answer)).isEqualTo(before + 1);
        }
    }

    private RecordId write(Function<Pen, RecordId> work) {
        return journal.write(null, null, work);
    }

    private List<VisitLog> visits() {
        return journal.read(records -> records.visits(trap));
    }

    private static List<Long> fish(List<VisitLog> visits) {
        return visits.stream()
                .map(log ->
                        log.totals().stream().mapToLong(VisitLog.Total::count).sum())
                .toList();
    }
}
