package riffle.companion.runs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import riffle.estimates.result.Format;
import riffle.fieldbook.web.Entries;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Body;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.station.ClockFix;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Visit;

/**
 * What differs between two finished runs of the same thing.
 *
 * @param figures those that differ
 * @param inputs the settings, files and version that differ
 * @param tallies the records that came between, counted by what was done and who did it
 * @param entries some of those records, corrections and undos first
 */
record Changes(
        ModelRun earlier,
        boolean same,
        List<Change> figures,
        List<Change> inputs,
        List<String> tallies,
        List<Entered> entries,
        long entriesInAll) {
    /** A second line of either value is its small print. */
    record Change(String what, String before, String after) {}

    /** {@code was} is blank unless a correction changed how the entry reads. */
    record Entered(String action, String what, String was, Revision record) {
        /** Whether it has a page of its own. */
        boolean editable() {
            return !(record.body() instanceof Import || record.body() instanceof ClockFix);
        }
    }

    private static final int MOST_LISTED = 30;
    private static final String NONE = "–";

    static Changes between(Runs runs, ModelRun earlier, ModelRun later) {
        Findings before = requireNonNull(earlier.findings());
        Findings after = requireNonNull(later.findings());
        List<Change> inputs = new ArrayList<>(differences(inputs(earlier, later), inputs(later, earlier)));
        List<String> tallies = new ArrayList<>();
        List<Entered> entries = new ArrayList<>();
        long inAll = later.order().subject().stored()
                ? runs.journal.read(records -> arrivals(
                        records,
                        later.order(),
                        runs.store.extent(earlier.id()),
                        runs.store.extent(later.id()),
                        tallies,
                        entries))
                : 0;
        return new Changes(
                earlier,
                before.digest().equals(after.digest()),
                figures(before, after),
                inputs,
                tallies,
                entries,
                inAll);
    }

    /** Who entered a record, and where. */
    static String who(Revision record) {
        return (record.by() == null ? "" : "by " + record.by() + " ") + "at " + record.writer();
    }

    private static List<Change> figures(Findings before, Findings after) {
        Map<String, String> labels = new HashMap<>();
        Stream.of(before, after)
                .flatMap(found -> found.figures().stream())
                .forEach(figure -> labels.put(figure.key(), figure.label()));
        return differences(shown(before), shown(after)).stream()
                .map(change -> new Change(requireNonNull(labels.get(change.what)), change.before, change.after))
                .toList();
    }

    private static Map<String, String> shown(Findings found) {
        Map<String, String> shown = new LinkedHashMap<>();
        found.figures().forEach(figure -> shown.put(figure.key(), figure.shown() + "\n" + figure.uncertainty()));
        return shown;
    }

    /** A run's settings by their labels, with its default for each that only the other sets. */
    private static Map<String, String> inputs(ModelRun run, ModelRun other) {
        Map<String, String> inputs = new LinkedHashMap<>();
        Order order = run.order();
        Stream.of(run, other)
                .flatMap(each -> each.order().options().keySet().stream())
                .map(order::option)
                .forEach(option -> inputs.put(option.label(), FormValues.shown(option, order.value(option))));
        order.files()
                .forEach(file -> inputs.put(
                        file.name(),
                        Format.counted(file.bytes(), "byte", "bytes") + "\nSHA-256 "
                                + file.sha256().substring(0, 8)));
        inputs.put(
                "Version of Riffle", requireNonNull(run.findings()).provenance().version());
        return inputs;
    }

    private static List<Change> differences(Map<String, String> before, Map<String, String> after) {
        return Stream.concat(after.keySet().stream(), before.keySet().stream())
                .distinct()
                .map(key -> new Change(key, before.getOrDefault(key, NONE), after.getOrDefault(key, NONE)))
                .filter(change -> !change.before.equals(change.after))
                .toList();
    }

    /** Fills the two lists, and returns how many entries there were. */
    private static long arrivals(
            Records records, Order order, Extent from, Extent to, List<String> tallies, List<Entered> entries) {
        RelevantRecords relevant = new RelevantRecords(records, order);
        Map<List<String>, Long> counts = new LinkedHashMap<>();
        List<Revision> revised = new ArrayList<>();
        List<Revision> added = new ArrayList<>();
        relevant.each(from, to, record -> {
            counts.merge(List.of(record.kind().replace('_', ' '), action(record), who(record)), 1L, Long::sum);
            List<Revision> listed = record.id().equals(record.subject()) ? added : revised;
            if (listed.size() < MOST_LISTED) {
                listed.add(record);
            }
        });
        counts.forEach(
                (key, count) -> tallies.add(Format.counted(count, key.get(0) + " record", key.get(0) + " records") + " "
                        + key.get(1) + " " + key.get(2)));
        relevant.detections(from, to)
                .forEach((station, count) ->
                        tallies.add(Format.counted(count, "detection", "detections") + " added at " + station));
        relevant.readings(from, to)
                .forEach((station, count) ->
                        tallies.add(Format.counted(count, "reading", "readings") + " added at " + station));
        relevant.blocks(from, to)
                .forEach((station, count) -> tallies.add(Format.counted(count, "block", "blocks")
                        + " of imported detections or readings added at " + station));
        if (to.lost() < from.lost()) {
            tallies.add(Format.counted(from.lost() - to.lost(), "lost record", "lost records") + " got back");
        }
        Stream.concat(revised.stream(), added.stream())
                .limit(MOST_LISTED)
                .forEach(record -> entries.add(entered(records, record)));
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static Entered entered(Records records, Revision record) {
        String what = describe(record);
        String was = records.history(record.subject()).stream()
                .takeWhile(version -> !version.id().equals(record.id()))
                .reduce((first, next) -> next)
                .map(Changes::describe)
                .filter(earlier -> !earlier.equals(what))
                .orElse("");
        String day = records.within(record.subject(), Visit.class)
                .flatMap(visit -> records.within(visit.id(), Site.class)
                        .map(site -> site.body()
                                .trapDay(visit.timeOrEntered(visit.body().start()))))
                .map(date -> ", on " + Format.withYear(date))
                .orElse("");
        return new Entered(Text.capitalised(action(record)), what + day, was, record);
    }

    private static String describe(Revision record) {
        Body body = record.body();
        if (body instanceof Import loaded) {
            return "import of " + loaded.fileNames();
        }
        return body == null || body instanceof ClockFix ? record.kind().replace('_', ' ') : Entries.describe(body);
    }

    private static String action(Revision record) {
        return record.withdrawn() ? "withdrawn" : record.id().equals(record.subject()) ? "added" : "corrected";
    }
}
