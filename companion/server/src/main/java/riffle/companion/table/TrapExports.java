package riffle.companion.table;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.season.FishingPeriod;
import riffle.files.table.RowWriter;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.protocol.trap.VisitLog;

/** The exported tables of trap records, as they stand after corrections. Times are each site's own, with their offset. */
final class TrapExports {
    private record Place(Layout layout, Entry<Site> site) {
        OffsetDateTime local(Instant time) {
            return time.truncatedTo(ChronoUnit.SECONDS)
                    .atZone(site.body().zone())
                    .toOffsetDateTime();
        }
    }

    private record TrapRow(Place place, Entry<Trap> trap) {}

    private record VisitRow(TrapRow at, FishingPeriod period) {
        VisitLog log() {
            return period.visit();
        }

        Visit visit() {
            return log().visit().body();
        }

        Optional<VisitEnd> end() {
            return Optional.ofNullable(log().end()).map(Entry::body);
        }

        @Nullable
        OffsetDateTime local(Optional<Instant> time) {
            return time.map(at.place()::local).orElse(null);
        }
    }

    private record CatchRow(VisitRow at, Entry<Catch> entry) {}

    private record ReleaseRow(Place place, Entry<Release> entry) {
        Instant time() {
            return Release.made(entry);
        }
    }

    private record HatcheryRow(Place place, Entry<HatcheryRelease> entry) {}

    private record StallRow(TrapRow at, Entry<Stall> entry) {}

    /** A site that has no trap still has a row. */
    private record SiteRow(Place place, Optional<Entry<Trap>> trap) {}

    private final Records records;
    private final Layout layout;

    TrapExports(Records records) {
        this.records = records;
        this.layout = records.layout();
    }

    void catches(BiPredicate<Trap, Catch> which, RowWriter out) {
        visitRows()
                .flatMap(visit -> records.children(visit.log().visit().id(), Catch.class).stream()
                        .map(entry -> new CatchRow(visit, entry)))
                .filter(row ->
                        which.test(row.at().at().trap().body(), row.entry().body()))
                .forEach(catchColumns().begin(out));
    }

    void visits(RowWriter out) {
        visitRows().forEach(visitColumns().begin(out));
    }

    void releases(RowWriter out) {
        places().flatMap(place -> records.children(place.site().id(), Release.class).stream()
                        .map(entry -> new ReleaseRow(place, entry))
                        .sorted(Comparator.comparing(ReleaseRow::time)))
                .forEach(releaseColumns().begin(out));
    }

    void sites(RowWriter out) {
        places().flatMap(place -> {
                    List<Entry<Trap>> traps = layout.trapsAt(place.site().id());
                    return traps.isEmpty()
                            ? Stream.of(new SiteRow(place, Optional.empty()))
                            : traps.stream().map(trap -> new SiteRow(place, Optional.of(trap)));
                })
                .forEach(siteColumns().begin(out));
    }

    void stalls(RowWriter out) {
        traps().flatMap(trap -> records.stalls(trap.trap().id()).stream().map(entry -> new StallRow(trap, entry)))
                .forEach(new Columns<StallRow>()
                        .addAll(StallRow::at, trapColumns())
                        .add("start", row -> row.at().place().local(Stall.began(row.entry())))
                        .add("stalled_seconds", row -> row.entry().body().seconds())
                        .addAll(StallRow::entry, entryColumns())
                        .add("zone", row -> row.at().place().site().body().zone())
                        .begin(out));
    }

    void hatcheryReleases(RowWriter out) {
        Columns<HatcheryRelease> own = new Columns<HatcheryRelease>()
                .add("released_at", HatcheryRelease::place)
                .add("start", HatcheryRelease::start)
                .add("end", HatcheryRelease::end)
                .add("species", HatcheryRelease::species)
                .add("released", HatcheryRelease::released)
                .add("adipose_clipped", HatcheryRelease::clipped)
                .add("coded_wire_tagged", HatcheryRelease::tagged)
                .add("km_above_trap", HatcheryRelease::kmAboveTrap)
                .add("note", HatcheryRelease::note);
        places().flatMap(place -> records.hatcheryReleases(place.site().id()).stream()
                        .map(entry -> new HatcheryRow(place, entry)))
                .forEach(new Columns<HatcheryRow>()
                        .addAll(HatcheryRow::place, placeColumns())
                        .addAll(row -> row.entry().body(), own)
                        .addAll(HatcheryRow::entry, entryColumns())
                        .add("zone", row -> row.place().site().body().zone())
                        .begin(out));
    }

    private Stream<Place> places() {
        return layout.sites().stream().map(site -> new Place(layout, site));
    }

    private Stream<TrapRow> traps() {
        return places().flatMap(
                        place -> layout.trapsAt(place.site().id()).stream().map(trap -> new TrapRow(place, trap)));
    }

    private Stream<VisitRow> visitRows() {
        return traps().flatMap(trap ->
                FishingPeriod.at(records, trap.trap().id()).stream().map(period -> new VisitRow(trap, period)));
    }

    private static Columns<Place> placeColumns() {
        return new Columns<Place>()
                .add("study", place -> place.layout().studyName(place.site().body()))
                .add("site", place -> place.site().body().name());
    }

    private static Columns<TrapRow> trapColumns() {
        return new Columns<TrapRow>()
                .addAll(TrapRow::place, placeColumns())
                .add("trap", row -> row.trap().body().name())
                .add("gear", row -> row.trap().body().gear());
    }

    private static Columns<VisitRow> whenColumns() {
        return new Columns<VisitRow>()
                .addAll(VisitRow::at, trapColumns())
                .add(
                        "date",
                        row -> row.at().place().site().body().trapDay(row.log().started()));
    }

    private static Columns<Fish> fishColumns() {
        return new Columns<Fish>()
                .add("species", Fish::species)
                .add("life_stage", Fish::lifeStage)
                .add("origin", Fish::origin)
                .add("adipose_clipped", Fish::adiposeClipped)
                .add("run", Fish::run)
                .add("mark", Fish::mark);
    }

    private static Columns<Conditions> conditionColumns() {
        return new Columns<Conditions>()
                .add("secchi_m", Conditions::secchiMetres)
                .add("turbidity_ntu", Conditions::turbidityNtu)
                .add("water_celsius", Conditions::waterCelsius)
                .add("flow_cms", Conditions::flowCms);
    }

    private static Columns<Entry<?>> entryColumns() {
        return new Columns<Entry<?>>()
                .add("id", Entry::id)
                .add("corrected", entry -> !entry.revision().equals(entry.id()));
    }

    private static Columns<CatchRow> catchColumns() {
        Columns<Catch> own = new Columns<Catch>()
                .addAll(Catch::fish, fishColumns())
                .add("count", Catch::count)
                .add("dead", Catch::dead)
                .add("plus_count", Catch::plusCount)
                .add("fork_length_mm", Catch::forkLengthMm)
                .add("weight_g", Catch::weightG)
                .add("upstream", Catch::upstream)
                .add("note", Catch::note)
                .add("visit_id", Catch::visit);
        return new Columns<CatchRow>()
                .addAll(CatchRow::at, whenColumns())
                .addAll(row -> row.entry().body(), own)
                .addAll(CatchRow::entry, entryColumns())
                .add(
                        "visit_start",
                        row -> row.at().local(Optional.of(row.at().log().started())))
                .add("zone", row -> row.at().at().place().site().body().zone());
    }

    private static Columns<VisitRow> visitColumns() {
        Columns<Visit> own = new Columns<Visit>()
                .add("status", Visit::status)
                .add("reason", Visit::reason)
                .add("cone_rpm", Visit::coneRpm)
                .add("cone_turns", Visit::coneTurns)
                .add("half_cone", Visit::halfCone)
                .add("debris_litres", visit -> visit.conditions().debrisLitres())
                .addAll(Visit::conditions, conditionColumns())
                .add("crew", Visit::crew)
                .add("note", Visit::note);
        return whenColumns()
                .add("start", row -> row.local(Optional.of(row.log().started())))
                .add("end", row -> row.local(row.log().ended()))
                .add(
                        "fishing_since",
                        row -> row.local(Optional.ofNullable(row.period().since())))
                .add("hours_fished", row -> row.period().hoursFished().orElse(null))
                .add("hours_stalled", row -> row.period().hoursStalled())
                .addAll(VisitRow::visit, own)
                .add("fish_counted", row -> row.end().map(VisitEnd::fishCounted).orElse(null))
                .add("left_fishing", row -> row.end().map(VisitEnd::leftFishing).orElse(null))
                .add("end_cone_rpm", row -> row.end().map(VisitEnd::coneRpm).orElse(null))
                .add("end_note", row -> row.end().map(VisitEnd::note).orElse(null))
                .addAll(row -> row.log().visit(), entryColumns())
                .add("visit_id", row -> row.log().visit().id())
                .add("zone", row -> row.at().place().site().body().zone());
    }

    private static Columns<ReleaseRow> releaseColumns() {
        Columns<Release> own = new Columns<Release>()
                .addAll(Release::fish, fishColumns())
                .add("released", Release::released)
                .add("source", Release::source)
                .add("held", Release::held)
                .add("held_died", Release::heldDied)
                .add("new_stratum", Release::newStratum)
                .add("note", Release::note);
        return new Columns<ReleaseRow>()
                .addAll(ReleaseRow::place, placeColumns())
                .add("date", row -> row.place().site().body().trapDay(row.time()))
                .add("time", row -> row.place().local(row.time()))
                .add(
                        "recapture_site",
                        row -> siteNames(
                                row.place(),
                                site -> row.place().layout().tests(row.entry().body(), site)))
                .addAll(row -> row.entry().body(), own)
                .addAll(ReleaseRow::entry, entryColumns())
                .add("released_lengths_mm", row -> row.entry().body().lengthsTyped())
                .addAll(
                        row -> requireNonNullElse(row.entry().body().conditions(), Conditions.NOT_MEASURED),
                        conditionColumns())
                .add("zone", row -> row.place().site().body().zone())
                .add("left_out", row -> row.entry().body().leftOut());
    }

    private static Columns<SiteRow> siteColumns() {
        Columns<Site> own = new Columns<Site>()
                .add("zone", Site::zone)
                .add("day_start_hour", Site::dayStartHour)
                .add("season_start_month", Site::seasonStartMonth)
                .add("latitude", Site::latitude)
                .add("longitude", Site::longitude)
                .add("tributary", Site::tributary);
        Columns<Site> pages = new Columns<Site>()
                .add("tally_species", site -> String.join("; ", site.species()))
                .add("tally_life_stage", Site::lifeStage)
                .add("target_precision_percent", Site::targetPrecisionPercent)
                .add("us_units", Site::usUnits)
                .add(
                        "habitat_km",
                        site -> site.habitat() == null ? null : site.habitat().km())
                .add(
                        "habitat_m2",
                        site -> site.habitat() == null ? null : site.habitat().squareMetres());
        return new Columns<SiteRow>()
                .addAll(SiteRow::place, placeColumns())
                .add("trap", row -> row.trap().map(trap -> trap.body().name()).orElse(null))
                .add("gear", row -> row.trap().map(trap -> trap.body().gear()).orElse(null))
                .addAll(row -> row.place().site().body(), own)
                .add(
                        "flows_to",
                        row -> siteNames(
                                row.place(),
                                below ->
                                        row.place().layout().flowsTo(row.place().site(), below)))
                .add("site_id", row -> row.place().site().id())
                .add("trap_id", row -> row.trap().map(Entry::id).orElse(null))
                .addAll(row -> row.place().site().body(), pages)
                .add(
                        "study_note",
                        row -> row.place()
                                .layout()
                                .studyOf(row.place().site().body())
                                .map(Study::note)
                                .orElse(null));
    }

    private static String siteNames(Place place, Predicate<Entry<Site>> which) {
        return place.layout().sites().stream()
                .filter(which)
                .map(site -> site.body().name())
                .collect(Collectors.joining("; "));
    }
}
