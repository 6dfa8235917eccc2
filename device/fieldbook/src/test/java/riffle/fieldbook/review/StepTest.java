package riffle.fieldbook.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Replica;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Study;

/** The history of an entry that is changed in two places at once. */
class StepTest {
    private Instant now = Instant.parse("2026-05-02T15:00:00Z");
    private Journal river;
    private Journal office;
    private RecordId entry;

    @BeforeEach
    void enter(@TempDir Path folder) {
        river = Journal.open(folder.resolve("river"), "river", () -> now);
        office = Journal.open(folder.resolve("office"), "office", () -> now);
        entry = river.write(null, null, pen -> pen.add(new Study("First", null)));
        sync();
    }

    @AfterEach
    void close() {
        river.close();
        office.close();
    }

    @Test
    void eachCorrectionIsSetAgainstWhatItsWriterSawAndTheLoserIsMarked() {
        rename(river, "River's");
        rename(office, "Office's");
        sync();
        assertThat(story())
                .containsExactly(
                        "Entered First", "Corrected River's (was First), overruled", "Corrected Office's (was First)");

        rename(river, "Agreed");
        sync();
        assertThat(story())
                .endsWith(
                        "Corrected River's (was First), overruled",
                        "Corrected Office's (was First)",
                        "Corrected Agreed (was Office's)");
    }

    @Test
    void aCorrectionThatBeatsAnUndoElsewhereRestoredNothing() {
        change(river, pen -> pen.withdraw(entry, "Mistake"));
        rename(office, "Office's");
        sync();
        assertThat(story()).containsExactly("Entered First", "Undone , overruled", "Corrected Office's (was First)");
    }

    @Test
    void aLongerLineOfCorrectionsIsFollowedPastALaterRival() {
        rename(river, "Second");
        rename(office, "Office's");
        rename(river, "Third");
        rename(river, "Third");
        sync();
        assertThat(story())
                .containsExactly(
                        "Entered First",
                        "Corrected Second (was First)",
                        "Corrected Office's (was First), overruled",
                        "Corrected Third (was Second)",
                        "Kept ");
    }

    /** Each step's action and the values that it changed, without their labels. */
    private List<String> story() {
        return office.read(records -> Step.of(records, entry)).stream()
                .map(step ->
                        step.action() + " " + String.join("", step.changes()).replaceFirst("^[^:]*: ", "")
                                + (step.overruled() ? ", overruled" : ""))
                .toList();
    }

    private void rename(Journal journal, String name) {
        change(journal, pen -> pen.correct(entry, new Study(name, null), "Renamed"));
    }

    private void change(Journal journal, Consumer<Pen> work) {
        now = now.plusSeconds(60);
        journal.write(null, null, pen -> {
            work.accept(pen);
            return entry;
        });
    }

    private void sync() {
        copy(river.replica(), office.replica());
        copy(office.replica(), river.replica());
    }

    private static void copy(Replica from, Replica to) {
        from.holdings().forEach(holding -> to.accept(List.of(from.after(holding.stream(), 0, 100)), "peer", ""));
    }
}
