package riffle.protocol.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import riffle.protocol.Samples;
import riffle.protocol.journal.Records;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Reading;

/** What sync gives back to a station whose card has failed. */
class HealingTest {
    @Test
    void recordsLostFromTheMiddleOfAStreamComeBackAndThoseAfterThemAreKept() throws IOException {
        try (Network network = new Network()) {
            Network.Node trap = network.station("trap", "");
            RecordId visit = Samples.visit(trap.journal);
            List<RecordId> counts = IntStream.rangeClosed(1, 100)
                    .mapToObj(count -> Samples.count(trap.journal, visit, count))
                    .toList();
            Samples.correct(trap.journal, counts.get(49), Samples.coho(visit, 1050));
            network.settle();
            Samples.count(trap.journal, visit, 7000);
            List<String> before = Samples.contents(trap.journal);

            trap.damage("\"count\":50,");
            assertThat(trap.journal.lost()).isBetween(1L, 20L);
            assertThat(Samples.total(trap.journal, visit)).isBetween(12_000L, 13_049L);
            network.settle();

            for (Network.Node node : List.of(trap, network.companion)) {
                assertThat(Samples.contents(node.journal)).isEqualTo(before);
                assertThat(Samples.total(node.journal, visit)).isEqualTo(13_050);
                assertThat(node.journal.read(Records::unreadable)).isZero();
            }
            assertThat(trap.journal.lost()).isZero();
        }
    }

    @Test
    void recordsThatNobodyHoldsAreOwnedUpToAtBothEndsAndNotAskedForAgain() throws IOException {
        try (Network network = new Network()) {
            Network.Node trap = network.station("trap", "");
            RecordId visit = Samples.visit(trap.journal);
            IntStream.rangeClosed(1, 100).forEach(count -> Samples.count(trap.journal, visit, count));
            trap.damage("\"count\":50,");
            network.settle();
            assertThat(Samples.contents(network.companion.journal))
                    .isEqualTo(Samples.contents(trap.journal))
                    .hasSize(104);
            assertThat(network.companion.journal.read(Records::unreadable))
                    .isPositive()
                    .isEqualTo(trap.journal.lost());
            assertThat(trap.journal.replica().wanted()).isEmpty();
        }
    }

    @Test
    void aNewCardGetsItsCountsAndItsOwnReadingsAndNoOneElses() throws IOException {
        try (Network network = new Network()) {
            Network.Node trap = network.station("trap", "River");
            Network.Node fence = network.station("fence", "River");
            Samples.count(trap.journal, Samples.visit(trap.journal), 70);
            for (Network.Node node : List.of(trap, fence)) {
                node.journal.log(null, List.of(new Reading(node.name, Reading.Quantity.WATER_CELSIUS, 9)));
            }
            network.settle();
            List<String> before = Samples.contents(trap.journal);
            trap.restore();
            assertThat(Samples.contents(trap.journal)).isEmpty();
            network.settle();
            assertThat(Samples.contents(trap.journal)).isEqualTo(before).hasSize(6);
        }
    }
}
