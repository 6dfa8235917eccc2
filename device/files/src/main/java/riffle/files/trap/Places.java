package riffle.files.trap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Header;
import riffle.files.table.Moment;
import riffle.protocol.journal.Imports;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;

/** Finds the site and trap of each row, and sets up those that are new. */
final class Places {
    private static final String DEFAULT_STUDY = "Imported seasons";

    private final Ledger ledger;
    private final Given given;
    private final Map<List<String>, List<TrapRow>> rowsBySite;
    private final Map<List<String>, Entry<Site>> sites = new LinkedHashMap<>();
    private final Map<List<Object>, RecordId> traps = new HashMap<>();
    private final Set<List<String>> beingSetUp = new HashSet<>();

    Places(Ledger ledger, Given given, List<TrapRow> rows) {
        this.ledger = ledger;
        this.given = given;
        this.rowsBySite = rows.stream()
                .filter(row -> row.place().site() != null)
                .collect(Collectors.groupingBy(Places::key, LinkedHashMap::new, Collectors.toList()));
    }

    /** Those that any row has been placed at. */
    List<RecordId> used() {
        return sites.values().stream().map(Entry::id).distinct().toList();
    }

    Entry<Site> site(TrapRow row) {
        List<String> key = key(row);
        Entry<Site> site = sites.get(key);
        if (site == null) {
            beingSetUp.add(key);
            site = findOrSetUp(requireNonNull(rowsBySite.get(key)));
            sites.put(key, site);
        }
        return site;
    }

    /** The sites that are held under a row's name. */
    static List<Entry<Site>> held(Layout layout, TrapRow row) {
        return inStudyOf(layout, row).stream()
                .filter(site -> spelling(row, site.body().name()).equals(key(row).get(1)))
                .toList();
    }

    /** Every held site, if the row names no study. */
    static List<Entry<Site>> inStudyOf(Layout layout, TrapRow row) {
        return layout.sites().stream()
                .filter(site -> row.place().study() == null
                        || Text.key(layout.studyName(site.body())).equals(key(row).get(0)))
                .toList();
    }

    private Optional<Entry<Site>> held(TrapRow row) {
        List<Entry<Site>> named = held(ledger.pen.records().layout(), row);
        if (named.size() > 1 && row.place().study() == null) {
            row.table()
                    .findings()
                    .ask(
                            Given.Key.STUDY,
                            "More than one study has a site called "
                                    + row.place().site() + ". Give --study.");
        }
        return named.stream().findFirst();
    }

    /** A site of the same study, by name: one that the same files set up, or one already held. */
    Optional<Entry<Site>> named(TrapRow beside, String name) {
        List<String> key = List.of(key(beside).get(0), spelling(beside, name));
        List<TrapRow> rows = rowsBySite.get(key);
        if (rows != null && (sites.containsKey(key) || !beingSetUp.contains(key))) {
            return Optional.of(site(rows.get(0)));
        }
        Layout layout = ledger.pen.records().layout();
        return layout.sites().stream()
                .filter(site -> Text.key(site.body().name()).equals(Text.key(name))
                        && (key.get(0).isEmpty()
                                || Text.key(layout.studyName(site.body())).equals(key.get(0))))
                .findFirst();
    }

    /** A row that names no trap means the site's only one. */
    RecordId trap(TrapRow row, Entry<Site> site) {
        String name = row.place().trap();
        return traps.computeIfAbsent(List.of(site.id(), name == null ? "" : Text.key(name)), unused -> {
            List<Entry<Trap>> there = ledger.pen.records().children(site.id(), Trap.class);
            String wanted = requireNonNullElse(name, site.body().name());
            return there.stream()
                    .filter(trap -> (name == null && there.size() == 1)
                            || Text.key(trap.body().name()).equals(Text.key(wanted)))
                    .findFirst()
                    .map(Entry::id)
                    .orElseGet(() -> ledger.add(
                            "traps",
                            new Trap(
                                    site.id(),
                                    wanted,
                                    requireNonNullElse(row.place().gear(), Trap.Gear.OTHER))));
        });
    }

    /** A date with no time is taken at noon, or as soon after as its trap day has begun. */
    Instant instant(TrapRow row, Moment moment, Site site) {
        if (moment.time() == null) {
            return noon(moment.date(), site);
        }
        ZoneId stated = decorativeZ(row, moment) ? null : moment.offset();
        ZoneId zone = given.zone(Given.Key.CLOCK_ZONE).orElse(requireNonNullElse(stated, site.zone()));
        return moment.local().atZone(zone).toInstant().truncatedTo(ChronoUnit.SECONDS);
    }

    static Instant noon(LocalDate day, Site site) {
        return day.atTime(Math.max(12, site.dayStartHour()), 0)
                .atZone(site.zone())
                .toInstant();
    }

    /** Agencies' exports put a Z after what the crew's watch said. */
    static boolean decorativeZ(TrapRow row, Moment moment) {
        return row.table().agency() && ZoneOffset.UTC.equals(moment.offset());
    }

    /** Rows that have the same key are of one site. */
    static List<String> key(TrapRow row) {
        return List.of(
                Text.key(requireNonNullElse(row.place().study(), "")),
                spelling(row, requireNonNullElse(row.place().site(), "")));
    }

    /** Within an agency's export, Parrot and Parrott are one place. */
    static String spelling(TrapRow row, String name) {
        return row.table().agency() ? Header.key(name).replaceAll("(\\p{L})\\1", "$1") : Text.key(name);
    }

    private Entry<Site> findOrSetUp(List<TrapRow> rows) {
        TrapRow first = rows.get(0);
        Findings findings = first.table().findings();
        List<String> spellings = rows.stream()
                .map(row -> requireNonNull(row.place().site()))
                .distinct()
                .toList();
        if (spellings.stream().map(Text::key).distinct().count() > 1) {
            findings.note(String.join(" and ", spellings) + " are taken to be one site.");
        }
        Optional<Entry<Site>> held = held(first);
        Optional<TrapRow> described =
                rows.stream().filter(row -> row.setup() != null).findFirst();
        if (held.isPresent()) {
            Site site = held.get().body();
            Optional<ZoneId> zone = given.zone(Given.Key.ZONE)
                    .filter(other -> !other.getRules().equals(site.zone().getRules()));
            if (zone.isPresent() && rows.stream().allMatch(row -> row.place().zone() == null)) {
                findings.warn(site.name() + " is already held, in the zone " + InferredSite.named(site.zone())
                        + ". Its times are read in that zone, and not in " + InferredSite.named(zone.get())
                        + ". If its zone is wrong, withdraw the import that set it up and load that again.");
            }
            described.ifPresent(row -> ledger.imports.under(site.study(), Site.class).stream()
                    .filter(entry -> entry.entry().id().equals(held.get().id()))
                    .forEach(entry -> describe(entry, row)));
            return found(held.get().id());
        }
        String studyName = requireNonNullElse(first.place().study(), DEFAULT_STUDY);
        RecordId study = ledger.pen.records().layout().studies().stream()
                .filter(each -> Text.key(each.body().name()).equals(Text.key(studyName)))
                .findFirst()
                .map(Entry::id)
                .orElseGet(() -> ledger.add(
                        null,
                        new Study(
                                studyName,
                                described
                                        .map(TrapRow::setup)
                                        .map(TrapRow.Setup::studyNote)
                                        .orElse(null))));
        return found(ledger.add(
                "sites",
                described
                        .map(row -> described(row, study, null))
                        .orElseGet(() -> new InferredSite(given).of(rows, study))));
    }

    private void describe(Imports.Held<Site> held, TrapRow row) {
        Site old = held.entry().body();
        Site site = described(row, old.study(), old.habitat());
        if (!held.untouched() && !Objects.equals(site.habitat(), old.habitat())) {
            row.warn(
                    "this site was set up or changed in Riffle, so its habitat is kept as it is held. Change it on the site's page.");
        }
        ledger.fillIn(held, site);
    }

    private Entry<Site> found(RecordId id) {
        return ledger.pen.records().find(id, Site.class).orElseThrow();
    }

    /** {@code habitat} stands where the row gives none. */
    private Site described(TrapRow row, RecordId study, @Nullable Habitat habitat) {
        TrapRow.Setup setup = requireNonNull(row.setup());
        Site site = setup.site();
        RecordId flowsTo = Optional.ofNullable(setup.flowsTo())
                .flatMap(name -> named(row, name))
                .map(Entry::id)
                .orElse(null);
        return new Site(
                study,
                site.name(),
                site.zone(),
                site.dayStartHour(),
                site.seasonStartMonth(),
                site.latitude(),
                site.longitude(),
                site.tributary(),
                flowsTo,
                site.species(),
                site.lifeStage(),
                site.targetPrecisionPercent(),
                site.usUnits(),
                site.habitat() != null ? site.habitat() : habitat);
    }
}
