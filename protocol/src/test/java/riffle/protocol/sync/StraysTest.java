package riffle.protocol.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.Samples;
import riffle.protocol.journal.Backup;
import riffle.protocol.journal.Inspection;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Replica;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Visit;

/** A copy of a card from study B is started as a station of study A. */
class StraysTest {
    private Network network;
    private Network.Node original;
    private Network.Node copy;
    private Journal office;
    private RecordId trap;
    private RecordId visit;
    private RecordId count;

    @BeforeEach
    void copyTheCard() throws IOException {
        network = new Network();
        office = network.companion.journal;
        original = network.station("original", "B");
        visit = Samples.visit(original.journal);
        trap = original.journal.read(
                records -> records.find(visit).orElseThrow().body().parent());
        count = Samples.count(original.journal, visit, 70);
        network.settle();
        copy = network.station("copy", "A");
        Samples.copy(original.journal, copy.journal);
    }

    @AfterEach
    void stop() throws IOException {
        network.close();
    }

    @Test
    void nothingThatItDoesInTheOtherStudyCountsAndItsOwnWorkDoes() throws IOException {
        Samples.correct(copy.journal, count, Samples.coho(visit, 7));
        undo(copy.journal, count);
        Samples.count(copy.journal, visit, 5);
        Samples.count(copy.journal, newVisit(), 11);
        RecordId own = Samples.visit(copy.journal);
        Samples.count(copy.journal, own, 3);
        network.settle();

        assertThat(counts(office)).containsExactly(70);
        assertThat(Samples.total(office, own)).isEqualTo(3);
        assertThat(waiting()).hasSize(5);
        assertThat(Samples.contents(office)).containsAll(Samples.contents(copy.journal));
        assertThat(copy.journal.replica().unconfirmedBy("companion")).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDecisionReachesTheStudyAndTheCardAgreesIfItGoesBackThere(boolean accept) throws IOException {
        Samples.correct(copy.journal, count, Samples.coho(visit, 7));
        Samples.count(copy.journal, visit, 5);
        network.advance(1000);
        Samples.count(copy.journal, newVisit(), 11);
        network.settle();
        decide(accept);
        network.settle();
        Samples.copy(original.journal, copy.journal);

        assertThat(waiting()).isEmpty();
        for (Journal journal : List.of(office, original.journal, copy.journal)) {
            assertThat(counts(journal)).containsExactlyInAnyOrderElementsOf(accept ? List.of(7, 5, 11) : List.of(70));
            assertThat(journal.<Boolean>read(
                            records -> records.find(count).orElseThrow().contested()))
                    .isFalse();
        }
        assertThatThrownBy(() -> decide(accept)).hasMessageContaining("has been decided");
    }

    @Test
    void anAcceptedVisitKeepsItsTimeAndIsThenTheOtherStudysOwn() throws IOException {
        RecordId added = newVisit();
        Instant began = entered(copy.journal, added);
        network.settle();
        decide(true);
        network.settle();
        assertThat(entered(original.journal, added)).isEqualTo(began).isEqualTo(entered(office, added));

        Samples.count(original.journal, added, 1);
        Samples.count(office, added, 20);
        Samples.count(copy.journal, added, 300);
        network.settle();
        assertThat(Samples.total(office, added)).isEqualTo(21).isEqualTo(Samples.total(original.journal, added));
        assertThat(waiting()).hasSize(1);
    }

    @Test
    void aRecordOfItsOwnStudyThatNamesTheOthersIsHeldToo() throws IOException {
        RecordId own = Samples.visit(copy.journal);
        copy.journal.write(null, null, pen -> {
            Site site = pen.records().within(own, Site.class).orElseThrow().body();
            RecordId other =
                    pen.records().within(visit, Site.class).orElseThrow().id();
            return pen.add(new Site(
                    site.study(),
                    "Creek",
                    site.zone(),
                    0,
                    1,
                    null,
                    null,
                    false,
                    other,
                    List.of("coho"),
                    null,
                    25,
                    false));
        });
        network.settle();
        assertThat(office.<List<String>>read(records -> records.strays().waiting().stream()
                        .map(stray -> stray.record().kind() + " in " + stray.study())
                        .toList()))
                .containsExactly("site in a");
    }

    @Test
    void recordsThatArriveBeforeTheOnesTheyNameAreHeldOnceThoseCome() throws IOException {
        original.restart();
        RecordId laterVisit = Samples.visit(original.journal);
        RecordId laterCount = Samples.count(original.journal, laterVisit, 40);
        Samples.copy(original.journal, copy.journal);
        Samples.correct(copy.journal, laterCount, Samples.coho(laterVisit, 4));
        trap = copy.journal.read(
                records -> records.find(laterVisit).orElseThrow().body().parent());
        Samples.count(copy.journal, newVisit(), 11);
        deliver(copy.journal, "copy", "a");
        assertThat(waiting()).isEmpty();

        network.settle();
        assertThat(counts(office)).containsExactly(40);
        assertThat(Samples.total(office, laterVisit)).isEqualTo(40);
        assertThat(waiting()).hasSize(3);
        assertThat(Inspection.rederive(office.folder())).isTrue();
    }

    @Test
    void aChangeToAnEntryThatHasNotArrivedCannotBeRejectedOverIt() throws IOException {
        RecordId unsent = Samples.count(original.journal, visit, 40);
        Samples.copy(original.journal, copy.journal);
        undo(copy.journal, unsent);
        deliver(copy.journal, "copy", "a");
        assertThatThrownBy(() -> decide(false)).hasMessageContaining("has not arrived");
        network.settle();
        decide(false);
        assertThat(counts(office)).containsExactly(70, 40);
    }

    @Test
    void straysAndDecisionsOutlastASalvageAndTheLossOfTheJournal(@TempDir Path salvaged) throws IOException {
        Samples.count(copy.journal, visit, 5);
        network.settle();
        decide(true);
        undo(copy.journal, count);
        network.settle();

        Backup.restore(office.folder(), salvaged);
        try (Journal journal = Samples.open(salvaged)) {
            assertThat(counts(journal)).containsExactlyInAnyOrder(70, 5);
            assertThat(journal.<Long>read(records -> records.strays().count())).isEqualTo(1);
        }
        network.companion.restore();
        office = network.companion.journal;
        network.settle();
        assertThat(counts(office)).containsExactlyInAnyOrder(70, 5);
        assertThat(waiting()).hasSize(1);
    }

    @Test
    void aStudysOnlyStationTakesItsRecordsAlongToAnotherAndOneOfSeveralDoesNot() throws IOException {
        original.restart();
        Samples.count(original.journal, visit, 1);
        deliver(original.journal, "original", "renamed");
        assertThat(counts(office)).containsExactly(70, 1);

        Network.Node second = network.station("second", "B");
        Samples.visit(second.journal);
        deliver(second.journal, "second", "b");
        original.restart();
        Samples.count(original.journal, visit, 2);
        deliver(original.journal, "original", "renamed");
        assertThat(counts(office)).containsExactly(70, 1);
        assertThat(waiting()).hasSize(1);
    }

    @Test
    void aStationThatHadNoStudyGoesOnUsingItsOwnTrapButNotAnothers() throws IOException {
        Network.Node first = network.station("first", "");
        Network.Node second = network.station("second", "");
        RecordId own = Samples.visit(first.journal);
        RecordId others = Samples.visit(second.journal);
        network.settle();
        first.restart();
        Samples.count(first.journal, own, 1);
        Samples.count(first.journal, others, 1);
        deliver(first.journal, "first", "c");
        assertThat(Samples.total(office, own)).isEqualTo(1);
        assertThat(Samples.total(office, others)).isZero();
    }

    @Test
    void anImportedSiteIsOpenToItsOwnStudyAloneAndADecisionThereReachesThatStudy() throws IOException {
        RecordId imported = Samples.visit(office);
        Network.Node crew = network.station("crew", "Test River");
        network.settle();
        Samples.count(crew.journal, imported, 1);
        Samples.copy(crew.journal, copy.journal);
        trap = office.read(
                records -> records.find(imported).orElseThrow().body().parent());
        RecordId added = newVisit();
        Samples.count(copy.journal, added, 20);
        network.settle();
        assertThat(counts(office)).containsExactly(1);

        decide(true);
        network.settle();
        Samples.count(crew.journal, added, 300);
        network.settle();
        assertThat(counts(office)).containsExactly(1, 20, 300).isEqualTo(counts(crew.journal));
        assertThat(waiting()).isEmpty();
    }

    @Test
    void countsAtAnImportedSiteThatWasMovedToTheirStudyOutlastTheLossOfTheJournal() throws IOException {
        Network.Node crew = network.station("crew", "Moved");
        Samples.visit(crew.journal);
        RecordId imported = Samples.visit(office);
        network.companion.restart();
        office = network.companion.journal;
        RecordId study = office.read(
                records -> records.within(imported, Study.class).orElseThrow().id());
        Samples.correct(office, study, new Study("Moved", null));
        network.settle();
        Samples.count(crew.journal, imported, 1);
        network.settle();
        assertThat(Samples.total(office, imported)).isEqualTo(1);

        network.companion.restore();
        office = network.companion.journal;
        network.settle();
        assertThat(Samples.total(office, imported)).isEqualTo(1);
        assertThat(Inspection.rederive(office.folder())).isTrue();
    }

    @Test
    void aListThatHasBeenReadIsReadAgainWhenARecordInItTurnsOutToBeAStray() throws IOException {
        RecordId own = Samples.visit(copy.journal);
        original.restart();
        RecordId unsent = Samples.count(original.journal, visit, 40);
        Samples.copy(original.journal, copy.journal);
        Samples.correct(copy.journal, unsent, Samples.coho(own, 40));
        deliver(copy.journal, "copy", "a");
        trap = office.read(records -> records.find(own).orElseThrow().body().parent());
        assertThat(office.<Integer>read(
                        records -> records.visits(trap).get(0).totals().size()))
                .isEqualTo(1);
        network.settle();
        assertThat(office.<Integer>read(
                        records -> records.visits(trap).get(0).totals().size()))
                .isZero();
        assertThat(Samples.total(office, visit)).isEqualTo(110);
    }

    /** Gives the companion the streams that a station wrote, and no others. */
    private void deliver(Journal from, String station, String study) {
        Replica replica = from.replica();
        office.replica()
                .accept(
                        replica.holdings().stream()
                                .filter(holding -> holding.stream().writer().equals(station))
                                .map(holding -> replica.after(holding.stream(), 0, 100))
                                .toList(),
                        station,
                        study);
    }

    private RecordId newVisit() {
        return copy.journal.write(null, null, pen -> pen.add(Visit.undescribed(trap)));
    }

    private List<RecordId> waiting() {
        return office.read(records -> records.strays().waiting().stream()
                .map(stray -> stray.record().id())
                .toList());
    }

    private void decide(boolean accept) {
        List<RecordId> strays = waiting();
        office.write("AB", null, pen -> pen.decide(strays, accept, ""));
    }

    private List<Integer> counts(Journal journal) {
        return journal.read(records -> records.visits(trap).stream()
                .flatMap(log -> records.children(log.visit().id(), Catch.class).stream())
                .map(entry -> entry.body().count())
                .toList());
    }

    private static Instant entered(Journal journal, RecordId entry) {
        return journal.read(records -> records.find(entry).orElseThrow().entered());
    }

    private static void undo(Journal journal, RecordId entry) {
        journal.write(null, null, pen -> {
            pen.withdraw(entry, "undone");
            return entry;
        });
    }
}
