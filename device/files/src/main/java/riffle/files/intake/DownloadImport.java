package riffle.files.intake;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Pass;
import riffle.protocol.imported.Block;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Overlap;
import riffle.protocol.record.RecordId;

/** Compares one download with a journal, and writes its blocks. They count for nothing until its import record lands. */
final class DownloadImport {
    /** Ends a reading at the first row that is new. */
    private static final class FoundNew extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    final Part part;
    final String batch;
    private final Journal journal;
    private final List<String> landing;
    private int blocks;

    /** {@code landing} are the batches of the same command that have been written so far. */
    DownloadImport(Journal journal, Part part, String batch, List<String> landing) {
        this.journal = journal;
        this.part = part;
        this.batch = batch;
        this.landing = landing;
        journal.read(records -> Copies.heldUnder(records.imports().overlap(standing()), part.contents.sample()))
                .ifPresent(this::heldUnder);
    }

    /** Counts what is new, and writes nothing. */
    void compare() {
        compare(false);
        warnOfShift();
    }

    /** All its rows are written if any is new, so that withdrawing an import that it overlaps leaves it whole. */
    void write(@Nullable String by, Progress progress) {
        try {
            compare(true);
            warnOfShift();
            return;
        } catch (FoundNew e) {
            part.standings.clear();
        }
        Set<String> standing = standing();
        pack(
                progress.of("Storing", part.sheet.name()),
                ready -> journal.write(by, null, pen -> {
                    RecordId last = null;
                    for (Block block : ready) {
                        count(pen.records().imports().overlap(standing).of(block));
                        last = pen.add(block);
                        blocks++;
                    }
                    return requireNonNull(last);
                }));
        landing.add(batch);
        warnOfShift();
    }

    int blocks() {
        return blocks;
    }

    Loading.Effect effect(@Nullable RecordId id) {
        return new Loading.Effect(
                part.sheet.name(),
                Map.of("observations", part.added()),
                part.standing(Overlap.Standing.HELD),
                part.standing(Overlap.Standing.REPEATED),
                id);
    }

    private void heldUnder(String instrument) {
        if (part.contents.unnamed()) {
            part.rename(instrument, journal.now());
            part.findings()
                    .note("It names no instrument, and some of its rows are held from " + instrument
                            + ", so it is taken to be from that one.");
        } else {
            part.findings()
                    .warn(
                            "Some of its rows are already held from " + instrument
                                    + ". If that is the same instrument, they count twice. To count them once, give --receiver with that name, having withdrawn this file if it is already imported.");
        }
    }

    private void compare(boolean untilNew) {
        Set<String> standing = standing();
        pack(share -> {}, ready -> {
            journal.read(records -> ready.stream()
                            .map(records.imports().overlap(standing)::of)
                            .toList())
                    .forEach(this::count);
            if (untilNew && part.added() > 0) {
                throw new FoundNew();
            }
        });
        if (part.added() == 0
                && part.pass
                        .given()
                        .text(Given.Key.ZONE)
                        .or(() -> part.pass.given().text(Given.Key.CLOCK_ZONE))
                        .isPresent()) {
            journal.read(records -> records.imports().standing()).stream()
                    .filter(entry -> entry.body().files().stream()
                            .anyMatch(file -> file.sha256().equals(part.file.sha256())))
                    .filter(entry -> Stream.of(Given.Key.ZONE, Given.Key.CLOCK_ZONE)
                            .anyMatch(key -> !Objects.equals(
                                    entry.body().options().get(key.option()),
                                    part.pass.given().text(key).orElse(null))))
                    .filter(entry -> part.contents.zones().stream().anyMatch(zone -> !zone.equals("UTC")))
                    .forEach(
                            entry -> part.findings()
                                    .warn(
                                            "It is held from import " + entry.id()
                                                    + ", with the zone given then. To change its zone, withdraw that import and then import this file again."));
        }
    }

    private void pack(DoubleConsumer progress, Consumer<List<Block>> taker) {
        Packer packer = new Packer(batch, taker);
        requireNonNull(part.download)
                .read(new Pass(part.sheet, part.pass.given(), new Findings(), progress), journal.now(), packer::add);
        packer.end();
        progress.accept(1);
    }

    private void count(List<Overlap.Standing> standings) {
        standings.forEach(standing -> part.standings.merge(standing, 1L, Long::sum));
    }

    private Set<String> standing() {
        return Stream.concat(
                        journal.read(records -> records.imports().standing()).stream()
                                .map(entry -> entry.body().batch()),
                        landing.stream())
                .collect(Collectors.toSet());
    }

    private void warnOfShift() {
        journal.read(records -> Copies.shifted(records.imports().overlap(standing()), part.contents.sample()))
                .ifPresent(part.findings()::warn);
    }
}
