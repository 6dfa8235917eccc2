package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;
import riffle.files.table.Given;
import riffle.files.table.Line;
import riffle.files.table.Moment;
import riffle.files.table.Pass;
import riffle.files.table.Rows;
import riffle.files.table.Zones;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Visit;

/** Turns the rows of one trap table into {@link TrapRow}s, and adds them up as the file has them. */
final class RowReader {
    private final TrapTable table;
    private final Rows rows;
    private final Mapping mapping;
    private final Consumer<Cells> translation;
    private final Map<Meaning, Integer> columns = new EnumMap<>(Meaning.class);
    private final List<Integer> counts;
    private final RowDates dates;
    private final VisitReader visits;
    private final FishReader fish;
    private final Map<TrapRow.Place, TrapRow.Place> places = new HashMap<>();
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final boolean ofCatch;
    private final boolean ofFish;
    private final boolean ofVisits;
    private final boolean ofSites;
    private final Totals totals = new Totals();
    private final Repeats repeats = new Repeats();

    /** Lines that have fish and leave their date to the row above. */
    private final List<Long> undated = new ArrayList<>();

    private long fishSoFar;
    private long rowsOfFish;

    RowReader(TrapTable table, Pass pass, Mapping mapping, Consumer<Cells> translation) {
        this.table = table;
        this.rows = new Rows(pass, mapping.header());
        this.mapping = mapping;
        this.translation = translation;
        Arrays.stream(Meaning.values()).forEach(meaning -> columns.put(meaning, mapping.column(meaning)));
        counts = Stream.concat(
                        Stream.of(Meaning.COUNT, Meaning.CATCH_WITH_RECAPTURES, Meaning.RELEASED, Meaning.RECAPTURED)
                                .map(mapping::column),
                        mapping.speciesColumns().keySet().stream())
                .toList();
        dates = new RowDates(rows, mapping, table.agency());
        Rows unheeded = new Rows(Pass.over(pass.sheet(), pass.given()), mapping.header());
        visits = new VisitReader(dates.times, new Temperatures(pass.given(), pass.findings(), taker -> {
            // An agency's table of measures has no column of its own for them.
            if (mapping.has(Meaning.WATER_CELSIUS) || mapping.has(Meaning.WATER_FAHRENHEIT) || !mapping.ofFish()) {
                unheeded.eachRow(line -> taker.accept(cells(unheeded, line)));
            }
        }));
        fish = new FishReader(mapping, pass.given(), pass.findings(), table.agency());
        ofCatch = mapping.ofCatch();
        ofFish = mapping.ofFish();
        ofVisits = mapping.ofVisits();
        ofSites = mapping.ofSites();
    }

    Totals each(Consumer<TrapRow> taker) {
        rows.eachRow(line -> {
            Cells row = cells(rows, line);
            // With no figures it may be the header of a summary, which must be seen as one.
            if (line.text().chars().anyMatch(Character::isDigit)
                    && Stream.of(Meaning.SPECIES, Meaning.SITE, Meaning.TRAP, Meaning.LIFE_STAGE)
                            .map(row::text)
                            .anyMatch(label -> label != null
                                    && label.matches(
                                            "(?i)((.* )?(sub)?totals?|sum|all (species|sites|traps|fish)):?"))) {
                row.passOver("passed over as a row of totals.");
            } else if (table.agency() && repeats.ofEarlierRow(row)) {
                row.passOver(
                        "it repeats the id of an earlier row, as for a second mark on the same fish. They are counted once.");
            }
            if (!row.passedOver()) {
                taker.accept(read(row));
            }
            row.report();
        });
        if (!undated.isEmpty()) {
            rows.findings()
                    .ask(
                            Given.Key.BLANK_DATES,
                            Format.counted(undated.size(), "row has", "rows have")
                                    + " fish and no date, the first on line " + undated.get(0)
                                    + ". The date may be written once for each day. Give --blank-dates above to fill it down, or --blank-dates skip to leave such rows out.");
        }
        totals.warnOfLeftOut(rows.findings());
        return totals;
    }

    /** Fills in a date that is written once for several rows, unless the user says not to. Until told, it asks. */
    private void fillDown(Cells row) {
        if (!dates.leansOnAbove(row)) {
            return;
        }
        Optional<String> told = rows.given().word(Given.Key.BLANK_DATES);
        boolean named = Stream.of(
                        Meaning.SPECIES, Meaning.FORK_LENGTH_MM, Meaning.FORK_LENGTH_CM, Meaning.TIME, Meaning.DAY)
                .anyMatch(meaning -> row.text(meaning) != null);
        boolean labelled = row.line().cells().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(1)
                .anyMatch(Rows::totals);
        boolean anyCount = mapping.oneFishARow()
                ? named
                : counts.stream().anyMatch(column -> row.line().cell(column).matches("\\d.*"));
        if (told.equals(Optional.of("skip")) || labelled || !anyCount) {
            return;
        }
        if (!named && (mapping.has(Meaning.SPECIES) || (rowsOfFish > 1 && fishIn(row) == fishSoFar))) {
            throw new BadInputException("it has no date, and may be a row of totals.");
        }
        dates.fillDown(row);
        if (told.isEmpty()) {
            undated.add(row.line().number());
        } else {
            row.tell("the date is taken from the row above.");
        }
    }

    private long fishIn(Cells row) {
        return ofCatch ? sum(requireNonNullElse(fish.caught(row), List.of())) : -1;
    }

    private static long sum(List<Catch> catches) {
        return catches.stream().mapToLong(Catch::count).sum();
    }

    /** In a daily sheet, a bad figure for the trial must not cost the day its catch. */
    private static <T> Optional<T> beside(boolean anyCatch, Cells row, Supplier<Optional<T>> figure) {
        try {
            return figure.get();
        } catch (BadInputException e) {
            if (!anyCatch) {
                throw e;
            }
            row.leaveOutCell(e);
            return Optional.empty();
        }
    }

    private Cells cells(Rows source, Line line) {
        Cells row = new Cells(source, columns, counts, line);
        translation.accept(row);
        return row;
    }

    private TrapRow read(Cells row) {
        fillDown(row);
        TrapRow.Place place = place(row);
        long line = row.line().number();
        if (ofSites) {
            totals.count("", "rows");
            return new TrapRow(
                    table,
                    line,
                    place,
                    null,
                    null,
                    null,
                    List.of(),
                    null,
                    List.of(),
                    null,
                    null,
                    setup(row, place),
                    null,
                    null);
        }
        String date = dates.written(row);
        boolean byIdAlone = !mapping.dated() && row.text(Meaning.VISIT_ID) != null;
        Moment time = null;
        BadInputException undatable = null;
        try {
            time = byIdAlone ? null : dates.read(row);
        } catch (BadInputException e) {
            undatable = e;
        }
        List<Catch> caught = ofCatch ? fish.caught(row) : null;
        // A row that is left out has fish all the same, and they are part of the agency's own total.
        List<Catch> totalled = caught != null
                        && (time != null || (date != null ? !Rows.totals(date) : row.text(Meaning.SPECIES) != null))
                ? caught
                : List.of();
        totals.add(place, totalled, row);
        fishSoFar += sum(totalled);
        rowsOfFish += totalled.isEmpty() ? 0 : 1;
        try {
            if (undatable != null) {
                throw undatable;
            }
            return read(row, place, time, caught);
        } catch (BadInputException e) {
            totals.leaveOut(totalled);
            throw e;
        }
    }

    /** {@code time} is null for a row that has only its visit's id. */
    private TrapRow read(Cells row, TrapRow.Place place, @Nullable Moment time, @Nullable List<Catch> caught) {
        long line = row.line().number();
        Moment dated = requireNonNullElse(time, new Moment(LocalDate.EPOCH, null, false, null));
        if (place.site() == null && time != null && (mapping.has(Meaning.SITE) || table.agency())) {
            throw new BadInputException("the site is missing. To place such rows, give --site.");
        }
        if (mapping.has(Meaning.STALLED_SECONDS)) {
            Integer seconds = row.count(Meaning.STALLED_SECONDS);
            totals.count(row.line().cell(mapping.column(Meaning.TIME)), "stalls");
            return new TrapRow(
                    table,
                    line,
                    place,
                    time,
                    null,
                    null,
                    List.of(),
                    null,
                    List.of(),
                    null,
                    new Stall(TrapRow.NOWHERE, 0, seconds == null ? null : seconds.longValue()),
                    null,
                    null,
                    null);
        }
        Release release = beside(
                        caught != null,
                        row,
                        () -> Optional.ofNullable(fish.released(row, dated, () -> visits.conditions(row))))
                .orElse(null);
        boolean trial = mapping.has(Meaning.RELEASED) && !ofCatch;
        List<Catch> recaptured = beside(
                        caught != null, row, () -> Optional.of(fish.recaptured(row, trial ? release : null)))
                .orElse(List.of());
        List<Catch> catches = Stream.concat(
                        requireNonNullElse(caught, List.<Catch>of()).stream(),
                        trial ? Stream.empty() : recaptured.stream())
                .toList();
        TrapRow.Seen visit = trial ? null : visit(row, dated, caught != null, !catches.isEmpty());
        totals.add(release, recaptured);
        totals.count(
                Stream.of(dates.written(row), row.text(Meaning.TIME))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(" ")),
                !ofFish && ofVisits ? "visits" : "rows");
        return new TrapRow(
                table,
                line,
                place,
                time,
                row.text(Meaning.VISIT_ID),
                visit,
                catches,
                release,
                trial ? recaptured : List.of(),
                row.text(Meaning.RECAPTURE_SITE),
                null,
                null,
                table.agency() ? AgencyLayout.catchId(row) : null,
                release == null ? null : Camp.sourceSite(row));
    }

    private TrapRow.@Nullable Seen visit(Cells row, Moment time, boolean counted, boolean anyFish) {
        if (ofCatch && !counted) {
            row.warn("the count is missing. It is not taken as 0.");
        }
        boolean described = mapping.has(Meaning.STATUS) || mapping.has(Meaning.FISHING);
        boolean onlyRecaptures = anyFish && !markedRowsAreCatch(row);
        TrapRow.Knows knows = described && (counted || !ofFish)
                ? TrapRow.Knows.VISIT
                : counted && !onlyRecaptures ? TrapRow.Knows.CATCH : TrapRow.Knows.PART;
        TrapRow.Seen seen = visits.visit(
                row, time, knows, ofFish && mapping.speciesColumns().isEmpty() && counted ? null : row.note());
        boolean says = anyFish
                || counted
                || (described && seen.body().status() != Visit.Status.NOT_RECORDED)
                || !ofFish
                || !seen.body().conditions().equals(Conditions.NOT_MEASURED);
        return says ? seen : null;
    }

    /** An agency keeps its recaptures in a table apart, so a row of it does not show that the visit's catch is here. */
    private boolean markedRowsAreCatch(Cells row) {
        return ofCatch && !(table.agency() && row.text(Meaning.RELEASE_ID) != null);
    }

    private TrapRow.Place place(Cells row) {
        Given given = rows.given();
        String site = Optional.ofNullable(row.text(Meaning.SITE))
                .or(() -> given.text(Given.Key.SITE))
                .orElse(null);
        if (site == null && !mapping.has(Meaning.SITE) && !table.agency() && mapping.dated()) {
            rows.findings().ask(Given.Key.SITE, "It names no site. Give --site.");
        }
        String trap = Optional.ofNullable(row.text(Meaning.TRAP))
                .filter(name -> mapping.exported() || ofSites || !Vocabulary.nameless(name))
                .or(() -> given.text(Given.Key.TRAP))
                .orElse(null);
        String zone = row.text(Meaning.ZONE);
        TrapRow.Place place = new TrapRow.Place(
                Text.optionalName(
                        "The study's name",
                        Optional.ofNullable(row.text(Meaning.STUDY))
                                .or(() -> given.text(Given.Key.STUDY))
                                .orElse(null)),
                Text.optionalName("The site's name", site),
                Text.optionalName("The trap's name", trap),
                Stream.of(row.text(Meaning.GEAR), trap)
                        .filter(Objects::nonNull)
                        .flatMap(words -> Vocabulary.gear(words).stream())
                        .findFirst()
                        .orElse(null),
                zone == null
                        ? null
                        : zones.computeIfAbsent(
                                zone,
                                name -> Zones.named(name)
                                        .orElseThrow(() -> new BadInputException(
                                                "\"" + Findings.quote(name) + "\" is not a time zone."))));
        return places.computeIfAbsent(place, same -> same);
    }

    private static TrapRow.Setup setup(Cells row, TrapRow.Place place) {
        String stage = row.text(Meaning.TALLY_LIFE_STAGE);
        if (place.zone() == null) {
            throw new BadInputException("the zone is missing.");
        }
        Site site = new Site(
                TrapRow.NOWHERE,
                requireNonNullElse(place.site(), ""),
                place.zone(),
                requireNonNullElse(row.count(Meaning.DAY_START_HOUR), 0),
                requireNonNullElse(row.count(Meaning.SEASON_START_MONTH), 1),
                row.measure(Meaning.LATITUDE, -90, 90),
                row.measure(Meaning.LONGITUDE, -180, 180),
                row.yes(Meaning.TRIBUTARY),
                null,
                Stream.ofNullable(row.text(Meaning.TALLY_SPECIES))
                        .flatMap(list -> Arrays.stream(list.split(" ?; ?", -1)))
                        .toList(),
                stage == null ? null : LifeStage.parse(stage),
                requireNonNullElse(row.count(Meaning.TARGET_PRECISION_PERCENT), Site.USUAL_PRECISION_PERCENT),
                row.yes(Meaning.US_UNITS),
                Habitat.of(
                        row.measure(Meaning.HABITAT_KM, 0.001, 1e6),
                        row.measure(Meaning.HABITAT_M2, 1, Integer.MAX_VALUE)));
        return new TrapRow.Setup(
                site, row.text(Meaning.FLOWS_TO), Text.note("The study's note", row.text(Meaning.STUDY_NOTE)));
    }
}
