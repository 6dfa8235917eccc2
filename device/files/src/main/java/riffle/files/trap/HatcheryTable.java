package riffle.files.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Times;
import riffle.files.table.Zones;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.HatcheryRelease;

/** A table of a hatchery's releases. Where it has no column for the place of release, "site" is that place and not the trap's site. */
final class HatcheryTable {
    static final String FORMAT = "riffle-hatchery-releases";

    private HatcheryTable() {}

    static boolean under(Header header) {
        return header.has("start", "released", "adiposeclipped|clipped") && !header.has("recaptured");
    }

    static Totals read(TrapTable table, Pass pass, Header header, Consumer<TrapRow> taker) {
        Rows rows = new Rows(pass, header);
        boolean placed = header.has("releasedat");
        int site = placed ? header.column("site") : -1;
        int place = header.column(placed ? "releasedat" : "site");
        int start = header.column("start");
        int end = header.column("end");
        List<Integer> counts = List.of(
                header.column("released"), header.column("adiposeclipped|clipped"), header.column("codedwiretagged"));
        Times times = Times.in(rows, Times.Habit.NONE, start, end);
        Totals totals = new Totals();
        rows.eachRow(line -> {
            Moment first = times.read(line.cell(start));
            rows.required(line, counts.get(0));
            List<Integer> fish = counts.stream()
                    .map(column -> fish(rows, line, column, counts))
                    .toList();
            HatcheryRelease group = new HatcheryRelease(
                    TrapRow.NOWHERE,
                    Rows.text(line, place),
                    first.date(),
                    Rows.missing(line.cell(end))
                            ? first.date()
                            : times.read(line.cell(end)).date(),
                    named(pass, Rows.text(line, header.column("species")), Given.Key.SPECIES, "It names no species."),
                    fish.get(0),
                    fish.get(1),
                    fish.get(2),
                    rows.number(line, header.column("kmabovetrap"), 5000),
                    Rows.text(line, header.column("note")));
            TrapRow.Place above = new TrapRow.Place(
                    Optional.ofNullable(Rows.text(line, header.column("study")))
                            .or(() -> pass.given().text(Given.Key.STUDY))
                            .orElse(null),
                    Text.name(
                            "The site's name",
                            named(
                                    pass,
                                    Rows.text(line, site),
                                    Given.Key.SITE,
                                    "It does not name the trap's site that these fish will pass.")),
                    null,
                    null,
                    Zones.named(line.cell(header.column("zone"))).orElse(null));
            totals.count(line.cell(start), "hatchery releases");
            totals.add("released", group.released());
            totals.add("clipped", group.clipped());
            taker.accept(new TrapRow(
                    table,
                    line.number(),
                    above,
                    first,
                    null,
                    null,
                    List.of(),
                    null,
                    List.of(),
                    null,
                    group,
                    null,
                    null,
                    null));
        });
        return totals;
    }

    /** Yes, for the clipped or the tagged, is all that were released. */
    private static int fish(Rows rows, Line line, int column, List<Integer> counts) {
        int released = counts.get(0);
        if (column != released && line.cell(column).matches("(?i)y|yes|true|all|n|no|false|none")) {
            return line.cell(column).matches("(?i)[nf].*") ? 0 : fish(rows, line, released, counts);
        }
        return requireNonNullElse(rows.count(line, column, rows.header().heading(column), counts), 0L)
                .intValue();
    }

    /** One table at a time, so that each finds what the one before has added. */
    static void write(Ledger ledger, Places places, TrapTable table) {
        Map<RecordId, List<Imports.Held<HatcheryRelease>>> unmatched = new HashMap<>();
        List<Map.Entry<TrapRow, HatcheryRelease>> fresh = new ArrayList<>();
        for (TrapRow row : table.rows()) {
            if (row.other() instanceof HatcheryRelease read) {
                HatcheryRelease group = read.above(places.site(row).id());
                List<Imports.Held<HatcheryRelease>> held = unmatched.computeIfAbsent(
                        group.site(), site -> new ArrayList<>(ledger.imports.under(site, HatcheryRelease.class)));
                take(
                                held,
                                version -> sameDayAndPlace(version, group)
                                        && version.released() == group.released()
                                        && version.clipped() == group.clipped())
                        .ifPresentOrElse(ledger::repeat, () -> fresh.add(Map.entry(row, group)));
            }
        }
        for (Map.Entry<TrapRow, HatcheryRelease> each : fresh) {
            HatcheryRelease group = each.getValue();
            List<Imports.Held<HatcheryRelease>> held = requireNonNull(unmatched.get(group.site()));
            held.removeIf(entry -> entry.entry().withdrawn());
            if (take(held, version -> sameDayAndPlace(version, group)).isPresent()) {
                each.getKey()
                        .warn(
                                "a hatchery release of that day, place and species is already held with other numbers, which are kept."
                                        + VisitCatch.TO_REPLACE
                                        + " If it is a further group, import both in one table.");
            } else {
                ledger.add("hatchery releases", group);
            }
        }
    }

    private static Optional<Imports.Held<HatcheryRelease>> take(
            List<Imports.Held<HatcheryRelease>> held, Predicate<HatcheryRelease> wanted) {
        Optional<Imports.Held<HatcheryRelease>> found = held.stream()
                .filter(entry -> entry.versions().stream().anyMatch(wanted))
                .findFirst();
        found.ifPresent(held::remove);
        return found;
    }

    private static boolean sameDayAndPlace(HatcheryRelease one, HatcheryRelease other) {
        return one.start().equals(other.start())
                && one.species().equals(other.species())
                && (one.place() == null || other.place() == null || one.place().equalsIgnoreCase(other.place()));
    }

    private static String named(Pass pass, @Nullable String inFile, Given.Key key, String whyUnknown) {
        return Optional.ofNullable(inFile).or(() -> pass.given().text(key)).orElseGet(() -> {
            pass.findings().ask(key, whyUnknown + " Give " + key.option() + ".");
            return "unknown";
        });
    }
}
