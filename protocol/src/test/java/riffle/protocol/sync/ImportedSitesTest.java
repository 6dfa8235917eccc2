package riffle.protocol.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import riffle.protocol.Samples;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/** The companion writes an imported site for no audience, and the stations of its study receive it all the same. */
class ImportedSitesTest {
    @Test
    void eachStudysStationsReceiveItsSitesAndNoOthers() throws IOException {
        try (Network network = new Network()) {
            Network.Node alder = network.station("alder", "Alder");
            Network.Node plain = network.station("plain", "");
            RecordId visit = imported(network.companion.journal, "Alder", 5);
            imported(network.companion.journal, "Birch", 7);
            Network.Node birch = network.station("birch", "birch");
            network.settle();
            network.companion.journal.write(null, null, pen -> pen.add(Samples.coho(visit, 1)));
            network.settle();

            assertThat(fish(alder)).containsExactly(6L);
            assertThat(fish(birch)).containsExactly(7L);
            assertThat(fish(plain)).containsExactlyInAnyOrder(6L, 7L);
        }
    }

    @Test
    void aSiteThatIsMovedIntoAStudyReachesItsStations() throws IOException {
        try (Network network = new Network()) {
            Network.Node alder = network.station("alder", "Alder");
            Journal office = network.companion.journal;
            RecordId visit = imported(office, "Imported seasons", 5);
            network.settle();
            assertThat(fish(alder)).isEmpty();

            office.write(null, null, pen -> {
                RecordId site =
                        pen.records().within(visit, Site.class).orElseThrow().id();
                pen.correct(site, Samples.site(pen.addBeside(site, new Study("Alder", null)), 0, 1), "It is Alder's");
                return site;
            });
            network.settle();
            assertThat(fish(alder)).containsExactly(5L);
        }
    }

    @Test
    void aStreamThatHoldsTwoStudiesGoesToNeither() throws IOException {
        try (Network network = new Network()) {
            Network.Node alder = network.station("alder", "Alder");
            Journal office = network.companion.journal;
            RecordId study = office.write(null, null, pen -> pen.add(new Study("Alder", null)));
            RecordId moved = office.write(null, null, pen -> {
                pen.add(Samples.site(study, 0, 1));
                return pen.add(Samples.site(study, 0, 1));
            });
            office.write(null, null, pen -> {
                pen.correct(moved, Samples.site(pen.add(new Study("Birch", null)), 0, 1), "It is Birch's");
                return moved;
            });
            network.settle();

            assertThat(alder.journal.replica().holdings())
                    .noneMatch(holding -> holding.stream().id().equals(moved.stream()));
        }
    }

    @Test
    void aRestoredCompanionTakesAnImportedSiteBackFromItsStation() throws IOException {
        try (Network network = new Network()) {
            Network.Node alder = network.station("alder", "Alder");
            imported(network.companion.journal, "Alder", 5);
            network.settle();
            network.companion.restore();
            network.settle();
            Network.Node second = network.station("second", "Alder");
            network.settle();

            assertThat(network.companion.refusing(alder)).isFalse();
            assertThat(fish(network.companion)).containsExactly(5L);
            assertThat(fish(second)).containsExactly(5L);
        }
    }

    private static RecordId imported(Journal office, String study, int fish) {
        return office.write(null, null, pen -> {
            RecordId site = pen.add(Samples.site(pen.add(new Study(study, null)), 0, 1));
            RecordId visit = pen.add(Visit.undescribed(pen.add(new Trap(site, "Trap", Trap.Gear.SCREW_TRAP))));
            pen.add(Samples.coho(visit, fish));
            return visit;
        });
    }

    /** The catch of each visit that a node holds. */
    private static List<Long> fish(Network.Node node) {
        return node.journal.read(records -> records.layout().traps().stream()
                .flatMap(trap -> records.visits(trap.id()).stream())
                .map(visit -> visit.totals().get(0).count())
                .toList());
    }
}
