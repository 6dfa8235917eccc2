package riffle.protocol.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.Damage;
import riffle.protocol.Samples;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.trap.Study;

class UpkeepTest {
    private static final int COUNTS = 300;

    @Property(tries = 25, seed = "2026", shrinking = ShrinkingMode.OFF)
    void anyDamageCostsOnlyTheRecordsOnItsPagesAndInventsNone(@ForAll long seed) throws IOException {
        Path folder = Files.createTempDirectory("riffle-damage");
        Random random = new Random(seed);
        List<String> before = fill(folder);
        Path file = folder.resolve("journal.db");
        int pages = 1 + random.nextInt(4);
        for (int i = 0; i < pages; i++) {
            // The header, the schema and the streams are on the first pages.
            Damage.page(
                    file, random.nextInt(random.nextBoolean() ? 4 : (int) (Files.size(file) / Damage.PAGE)), random);
        }
        Upkeep upkeep = open(folder);
        try (Journal journal = upkeep.journal()) {
            upkeep.finishSalvage();
            List<String> after = Samples.contents(journal).stream()
                    .filter(record -> !record.endsWith(Streams.LOST))
                    .toList();
            assertThat(before).containsAll(after);
            assertThat(after).hasSizeGreaterThanOrEqualTo(before.size() - 25 * pages);
            Samples.count(journal, Samples.visit(journal), 1);
            assertThat(Inspection.of(folder).faults()).isEmpty();
            assertThat(Inspection.rederive(folder)).isTrue();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(each -> each.toFile().delete());
        }
    }

    @Test
    void aFileWithNoHeaderOrStreamsLosesNothingAndIsKeptAsItWas(@TempDir Path folder) throws IOException {
        List<String> before = fill(folder);
        for (int page = 0; page < 3; page++) {
            Damage.page(folder.resolve("journal.db"), page, new Random(page));
        }
        byte[] damaged = Files.readAllBytes(folder.resolve("journal.db"));
        Upkeep upkeep = open(folder);
        try (Journal journal = upkeep.journal()) {
            assertThat(upkeep.alarm().orElseThrow()).contains("not all back yet");
            upkeep.finishSalvage();
            assertThat(Samples.contents(journal)).isEqualTo(before);
            assertThat(upkeep.alarm().orElseThrow())
                    .contains("damaged-1", "Counting goes on")
                    .doesNotContain("could not be", "not all back");
            assertThat(folder.resolve("damaged-1/journal.db")).hasBinaryContent(damaged);
        }
    }

    @Test
    void aChangedDigitIsFoundAndNotCounted(@TempDir Path folder) throws IOException {
        fill(folder);
        Damage.rewrite(folder.resolve("journal.db"), "\"count\":123,", "\"count\":923,");
        assertThat(Inspection.of(folder).faults()).singleElement().asString().contains("has changed");
        Upkeep upkeep = open(folder);
        try (Journal journal = upkeep.journal()) {
            assertThat(Samples.contents(journal)).noneMatch(record -> record.contains("\"count\":923,"));
            assertThat(upkeep.alarm().orElseThrow()).contains("1 of its records could not be");
        }
    }

    @Test
    void recordsStillInTheLogOutliveAnEmptiedFile(@TempDir Path folder) throws IOException {
        Path running = folder.resolve("running");
        Path crashed = Files.createDirectory(folder.resolve("crashed"));
        Upkeep first = open(running);
        try (Journal journal = first.journal()) {
            Samples.count(journal, Samples.visit(journal), 70);
            first.tend();
            journal.rehearse("never committed", pen -> pen.add(new Study("x".repeat(100), null)));
            for (String name : List.of("journal.db-wal", "streams.jsonl")) {
                Files.copy(running.resolve(name), crashed.resolve(name));
            }
            Files.createFile(crashed.resolve("journal.db"));
            try (Journal salvaged = open(crashed).journal()) {
                assertThat(Samples.contents(salvaged)).isEqualTo(Samples.contents(journal));
            }
        }
    }

    @Test
    void damageFoundWhileRunningIsMendedInPlaceAndNoIdIsUsedTwice(@TempDir Path folder) throws IOException {
        fill(folder);
        Upkeep upkeep = open(folder);
        try (Journal journal = upkeep.journal()) {
            RecordId visit = Samples.visit(journal);
            String run = journal.replica().run();
            Damage.pagesHolding(folder.resolve("journal.db"), "\"count\":123,");
            assertThatThrownBy(() -> Samples.contents(journal)).hasMessageContaining("damaged");
            upkeep.tend();
            assertThat(Samples.count(journal, visit, 5).stream()).isNotEqualTo(visit.stream());
            assertThat(Samples.total(journal, visit)).isEqualTo(5);
            assertThat(journal.replica().run()).isNotEqualTo(run);
            assertThat(Samples.contents(journal)).hasSize(4 + COUNTS + 4 + 1);
        }
    }

    @Test
    void aSalvageThatWasCutOffResumes(@TempDir Path folder) throws IOException {
        List<String> before = fill(folder);
        Files.move(
                folder.resolve("journal.db"),
                Files.createDirectory(folder.resolve("damaged-1")).resolve("journal.db"));
        open(folder).journal().close();
        Files.delete(folder.resolve("damaged-1/counts-salvaged"));
        Upkeep upkeep = open(folder);
        try (Journal journal = upkeep.journal()) {
            upkeep.finishSalvage();
            assertThat(Samples.contents(journal)).isEqualTo(before);
        }
    }

    @Test
    void whatWasImportedBeforeTheFirstStartBecomesTheStationsOwn(@TempDir Path folder) {
        try (Journal importer = Journal.open(folder, "companion", InstantSource.system())) {
            Samples.visit(importer);
        }
        try (Journal journal = open(folder).journal()) {
            assertThat(journal.read(Records::ownName)).contains("trap");
        }
    }

    private static Upkeep open(Path folder) {
        return new Upkeep(folder, "trap", MachineClock.system());
    }

    /** Counts, readings, and one record that runs over several pages. */
    private static List<String> fill(Path folder) throws IOException {
        Upkeep upkeep = open(folder);
        try (Journal journal = upkeep.journal()) {
            RecordId visit = Samples.visit(journal);
            journal.write(null, null, pen -> {
                IntStream.range(1, COUNTS).forEach(count -> pen.add(Samples.coho(visit, count)));
                return pen.add(new Study("Long", "€".repeat(2000)));
            });
            journal.log(
                    null,
                    IntStream.range(0, 200)
                            .<Observation>mapToObj(i -> new Reading("water", Reading.Quantity.WATER_CELSIUS, i))
                            .toList());
            upkeep.tend();
            return Samples.contents(journal);
        }
    }
}
