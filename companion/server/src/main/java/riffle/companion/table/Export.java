package riffle.companion.table;

import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import riffle.files.table.CsvRows;
import riffle.files.table.RowWriter;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Trap;

/** The tables that can be exported. All but {@link #RECORDS} show entries as they stand after corrections. */
public enum Export {
    CATCH,
    RECAPTURES,
    FENCE_COUNTS,
    VISITS,
    RELEASES,
    SITES,
    DETECTIONS,
    READINGS,
    RECEIVER_EVENTS,
    /** Every record as stored, with each correction and undo. */
    RECORDS,
    STALLS,
    IMPORTS,
    HATCHERY_RELEASES;

    public static Export named(String name) {
        return named(name, "table", values());
    }

    static <T> T named(String name, String sort, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> String.valueOf(choice).equals(Text.key(name).replace('_', '-')))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("There is no " + sort + " called \"" + name + "\". Choose from "
                                + Arrays.stream(choices).map(String::valueOf).collect(Collectors.joining(", ")) + "."));
    }

    @Override
    public String toString() {
        return Text.code(this).replace('_', '-');
    }

    /** Writes CSV, and returns how many entries this version cannot read, which only {@link #RECORDS} holds. */
    public long write(Records records, Writer out) {
        write(records, new CsvRows(out));
        return this == RECORDS ? 0 : records.unreadable();
    }

    /** The tables that between them hold every standing record once. */
    public static List<Export> everything() {
        return List.of(
                SITES, VISITS, CATCH, RELEASES, HATCHERY_RELEASES, STALLS, DETECTIONS, READINGS, RECEIVER_EVENTS);
    }

    void write(Records records, RowWriter out) {
        TrapExports traps = new TrapExports(records);
        switch (this) {
            case CATCH -> traps.catches((trap, caught) -> true, out);
            case RECAPTURES -> traps.catches((trap, caught) -> caught.fish().mark() != null, out);
            case FENCE_COUNTS -> traps.catches((trap, caught) -> trap.gear() == Trap.Gear.FENCE, out);
            case VISITS -> traps.visits(out);
            case RELEASES -> traps.releases(out);
            case SITES -> traps.sites(out);
            case HATCHERY_RELEASES -> traps.hatcheryReleases(out);
            case STALLS -> traps.stalls(out);
            case DETECTIONS ->
                records.observations()
                        .eachDetection(ObservationColumns.detections().begin(out));
            case READINGS ->
                records.observations().eachReading(ObservationColumns.readings().begin(out));
            case RECEIVER_EVENTS ->
                records.observations().eachEvent(ObservationColumns.events().begin(out));
            case RECORDS -> records.eachRecord(recordColumns().begin(out));
            case IMPORTS ->
                records.imports().all().stream()
                        .flatMap(entry -> entry.body().files().stream().map(file -> Map.entry(entry, file)))
                        .forEach(importColumns().begin(out));
        }
    }

    private static Columns<Map.Entry<Entry<Import>, Import.Source>> importColumns() {
        Columns<Entry<Import>> whole = new Columns<Entry<Import>>()
                .add("id", Entry::id)
                .add("time", Entry::entered)
                .add("withdrawn", Entry::withdrawn)
                .add("added", entry -> entry.body().added())
                .add(
                        "options",
                        entry -> entry.body().options().entrySet().stream()
                                .map(option -> option.getKey().substring(2) + " " + option.getValue())
                                .collect(Collectors.joining("; ")))
                .add("warnings", entry -> String.join(" ", entry.body().warnings()));
        Columns<Import.Source> file = new Columns<Import.Source>()
                .add("file", Import.Source::name)
                .add("format", Import.Source::format)
                .add("records", Import.Source::records)
                .add("left_out", Import.Source::leftOut)
                .add("sha256", Import.Source::sha256);
        return new Columns<Map.Entry<Entry<Import>, Import.Source>>()
                .addAll(Map.Entry::getValue, file)
                .addAll(Map.Entry::getKey, whole);
    }

    private static Columns<Revision> recordColumns() {
        return new Columns<Revision>()
                .add("id", Revision::id)
                .add("entry_id", Revision::subject)
                .add("kind", Revision::kind)
                .add("time", Revision::time)
                .add("writer", Revision::writer)
                .add("by", Revision::by)
                .add("why", Revision::why)
                .add("withdrawn", Revision::withdrawn)
                .add("json", Revision::json);
    }
}
