package riffle.station;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntConsumer;
import riffle.fieldbook.web.LiveVisit;
import riffle.pi.driver.Driver;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/**
 * Stores each press of a counter button as one fish. A press is never refused: with no visit going on it starts one,
 * and with no site it sets one up to be named later.
 */
final class ButtonCounter implements AutoCloseable {
    private record Press(int pin, String key, long madeMs) {}

    /** How far back the undo button looks for a button's entry among the phones'. */
    private static final int UNDO_DEPTH = 200;

    private final Journal journal;
    private final Settings settings;
    private final String source;
    private final IntConsumer beep;
    private final Backlog<Press> presses =
            new Backlog<>("button presses", Duration.ZERO, batch -> batch.forEach(this::store));

    /** Records say they were entered by {@code source} and the pin's number. {@code beep} is told after each commit: once for a fish, twice for an undo. */
    ButtonCounter(Journal journal, Settings settings, String source, IntConsumer beep) {
        this.journal = journal;
        this.settings = settings;
        this.source = source;
        this.beep = beep;
    }

    void pressed(int pin) {
        presses.add(new Press(pin, UUID.randomUUID().toString(), Driver.nowMs()));
    }

    Optional<String> problem() {
        return presses.problem();
    }

    Duration stuckFor() {
        return presses.stuckFor();
    }

    @Override
    public void close() {
        presses.close();
    }

    private void store(Press press) {
        Fish fish = settings.hardware().buttons().get(press.pin());
        String by = source + " " + press.pin();
        if (fish != null) {
            journal.write(
                    by, press.key(), pen -> count(pen.ago(Duration.ofMillis(Driver.nowMs() - press.madeMs())), fish));
            beep.accept(1);
        } else {
            journal.read(this::lastPress).ifPresent(entry -> {
                journal.write(by, press.key(), pen -> {
                    pen.withdraw(entry, "Undo button");
                    // A visit that only a stray press began would otherwise stand as a day fished with no catch.
                    Records records = pen.records();
                    records.within(entry, Visit.class)
                            .filter(visit -> !records.hasChildren(visit.id()) && madeByButton(records, visit.id()))
                            .ifPresent(visit -> pen.withdraw(visit.id(), "Undo button"));
                    return entry;
                });
                beep.accept(2);
            });
        }
    }

    /** Only a button's own entry in the visit going on: one blind press must not remove a typed count of hundreds. */
    private Optional<RecordId> lastPress(Records records) {
        return LiveVisit.atOwnTrap(records, settings.name(), journal.now()).stream()
                .flatMap(visit -> records.latest(visit.id(), Catch.class, UNDO_DEPTH).stream())
                .filter(entry -> !entry.withdrawn() && entry.body().count() == 1)
                .map(Entry::id)
                .filter(id -> madeByButton(records, id))
                .findFirst();
    }

    private boolean madeByButton(Records records, RecordId entry) {
        return requireNonNullElse(records.history(entry).get(0).by(), "").startsWith(source + " ");
    }

    private RecordId count(Pen pen, Fish button) {
        Records records = pen.records();
        RecordId trap = LiveVisit.ownTrap(records, settings.name()).orElseGet(() -> unnamedTrap(pen));
        RecordId visit =
                LiveVisit.at(records, trap, pen.now()).map(Entry::id).orElseGet(() -> pen.add(Visit.undescribed(trap)));
        LifeStage stage = button.lifeStage() != null
                ? button.lifeStage()
                : records.within(trap, Site.class)
                        .map(site -> site.body().lifeStage())
                        .orElse(null);
        return pen.add(Catch.tally(visit, Fish.of(button.species(), stage, button.mark())));
    }

    private RecordId unnamedTrap(Pen pen) {
        RecordId site = pen.add(new Site(
                pen.add(new Study("Unnamed study", null)),
                "Unnamed site",
                ZoneId.systemDefault(),
                0,
                1,
                null,
                null,
                false,
                null,
                settings.hardware().buttons().values().stream()
                        .map(Fish::species)
                        .toList(),
                null,
                Site.USUAL_PRECISION_PERCENT,
                false));
        return pen.add(new Trap(site, "Trap", Trap.Gear.OTHER));
    }
}
