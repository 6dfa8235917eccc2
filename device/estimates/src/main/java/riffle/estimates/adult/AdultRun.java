package riffle.estimates.adult;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.TypedRows.Angling;
import riffle.estimates.adult.TypedRows.Decision;
import riffle.estimates.adult.TypedRows.Find;
import riffle.estimates.adult.TypedRows.Survey;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.imported.Detail;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

/** An adult study as the estimators take it: its seasons, made from its rows, its radio detections and its gauge. */
public final class AdultRun {
    /** Takes any observation, and keeps what bears on the study. */
    public static final class Builder {
        private final AdultRecords records;
        private final RadioLog radio;
        private final Discharges discharges;
        private final ZoneId zone;

        public Builder(AdultRecords records, ZoneId zone) {
            this.records = records;
            this.zone = zone;
            radio = new RadioLog(records, zone);
            discharges = new Discharges(records, zone);
        }

        public void add(Observation observation, @Nullable Instant time, Detail detail) {
            if (observation instanceof Detection detection) {
                radio.add(detection);
            } else if (observation instanceof Reading reading && time != null) {
                discharges.add(reading, time, detail.daily());
            }
        }

        /** Call it once. */
        public AdultRun build() {
            return new AdultRun(this);
        }
    }

    public final AdultRecords records;
    public final List<RadioTrack> tracks;
    /** In order. Some may have tagged fish and no survey. */
    public final List<AdultSeason> seasons;

    private final List<String> warnings = new ArrayList<>();
    private final DatedWarnings cautions = new DatedWarnings();
    private final Map<String, String> chosen = new TreeMap<>();

    private AdultRun(Builder from) {
        records = from.records;
        Set<LocalDate> trackedDays = new HashSet<>(from.radio.trackedDays());
        records.typed(AdultTable.MOBILE, Find::of).forEach(find -> trackedDays.add(find.date()));
        Map<TaggedAdult, List<Find>> finds = byFish(AdultTable.MOBILE, Find::of);
        Map<TaggedAdult, List<Decision>> decisions = byFish(AdultTable.REVIEW, Decision::of);
        tracks = records.fish().stream()
                .sorted(Comparator.comparing(TaggedAdult::tagged).thenComparing(TaggedAdult::tag))
                .map(fish -> new RadioTrack(
                        fish,
                        from.radio.encounters(fish),
                        finds.getOrDefault(fish, List.of()),
                        decisions.getOrDefault(fish, List.of()),
                        trackedDays,
                        from.zone))
                .toList();
        Swims made = new Swims(records, from.discharges, tracks, cautions);
        List<Swim> swims = made.all();
        seasons = Stream.concat(
                        swims.stream().map(swim -> settings().season(swim.date())),
                        tracks.stream().map(track -> track.fish.season()))
                .distinct()
                .sorted()
                .map(year -> season(year, swims))
                .toList();
        if (!made.species().isEmpty()) {
            chosen.put("species", made.species());
        }
        if (swims.stream().anyMatch(Swim::gauged)) {
            chosen.put("gauge", from.discharges.gauge().orElseThrow());
        }
        records.problems().stream().limit(10).forEach(problem -> warnings.add("A row is left out. " + problem));
        warnings.addAll(cautions.warnings());
        warnings.addAll(from.radio.warnings());
        warnOfDoubts();
    }

    public AdultSettings settings() {
        return records.settings();
    }

    /** The season of a year; with none, the latest that has a survey. */
    public Optional<AdultSeason> surveyed(@Nullable Integer year) {
        return seasons.stream()
                .filter(season -> !season.swims().isEmpty() && (year == null || season.year() == year))
                .reduce((earlier, later) -> later);
    }

    /** The days of the surveys in a fish's season. */
    public List<LocalDate> surveyDays(RadioTrack track) {
        return surveyed(track.fish.season()).stream()
                .flatMap(season -> season.swims().stream())
                .map(Swim::date)
                .toList();
    }

    /** Why a reviewer should look at a fish. Its presence matters only on surveys whose tags were not typed. */
    public List<String> doubts(RadioTrack track) {
        Set<LocalDate> typed = records.typed(AdultTable.SURVEYS, Survey::of).stream()
                .filter(survey -> survey.tagsPresent() != null)
                .map(Survey::date)
                .collect(Collectors.toSet());
        return track.doubts(
                surveyDays(track).stream().filter(day -> !typed.contains(day)).toList());
    }

    /** About the data. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Adds the warnings about the data, the settings, and the digest of what the estimators are given. */
    public void addTo(Result.Builder result) {
        warnings.forEach(result::warn);
        settings().given().forEach((setting, value) -> result.setting(Text.code(setting), value));
        chosen.forEach(result::setting);
        for (AdultSeason season : seasons) {
            season.swims()
                    .forEach(swim -> result.input(
                            swim.date(),
                            swim.visibility(),
                            swim.discharge(),
                            swim.untagged(),
                            swim.tagged(),
                            swim.present()));
            result.input(season.first(), season.days(), season.fish(), season.landed());
        }
    }

    /** Adds a season's fish, and what reviewers decided of them. */
    public void addTracksTo(Result.Builder result, int year) {
        result.add(new Table.Builder<>(tracks.stream()
                        .filter(track -> track.fish.season() == year)
                        .toList())
                .text("tag", "Tag", track -> track.fish.tag())
                .text("origin", "Origin", track -> Text.code(track.fish.stock()))
                .date("tagged", "Tagged", track -> track.fish.tagged())
                .date("entered", "Entered", track -> track.entered.date())
                .text("entered_by", "From", track -> track.entered.source())
                .date("departed", "Left", track -> track.departed.date())
                .text("departed_by", "From", track -> track.departed.source())
                .count("survey_life", "Survey life (days)", RadioTrack::life)
                .build("tagged_fish", "Tagged fish of " + year)
                .asAppendix());
        Table.Builder<AdultRow> decisions = new Table.Builder<>(records.rows(AdultTable.REVIEW));
        AdultTable.REVIEW
                .columns()
                .forEach(column -> decisions.text(column.key(), column.label(), row -> row.text(column.key())));
        result.add(decisions.build("decisions", AdultTable.REVIEW.label));
    }

    private <T> Map<TaggedAdult, List<T>> byFish(AdultTable table, Function<AdultRow, T> reader) {
        return records.rows(table).stream()
                .collect(Collectors.groupingBy(records::subject, Collectors.mapping(reader, Collectors.toList())));
    }

    private AdultSeason season(int year, List<Swim> swims) {
        LocalDate first = settings().firstDay(year);
        LocalDate last = first.plusDays(settings().seasonDays() - 1L);
        // No fish is left on the last day, so a survey must come before it.
        return new AdultSeason(
                year,
                first,
                settings().seasonDays(),
                swims.stream()
                        .filter(swim -> settings().season(swim.date()) == year
                                && within(swim.date(), first, last.minusDays(1), "Surveys") != null)
                        .toList(),
                tracks.stream()
                        .filter(track -> track.fish.season() == year)
                        .map(RadioTrack::sojourn)
                        .map(stay -> new AdultSeason.Sojourn(
                                stay.stock(),
                                within(stay.entered(), first, last, "Entries"),
                                within(stay.departed(), first, last, "Departures")))
                        .toList(),
                landed(year, first, last));
    }

    private @Nullable LocalDate within(@Nullable LocalDate date, LocalDate first, LocalDate last, String what) {
        if (date != null && (date.isBefore(first) || date.isAfter(last))) {
            cautions.add(
                    date,
                    what
                            + " outside the season are left out: %s. Set season_start and season_days to span the whole run.");
            return null;
        }
        return date;
    }

    /** Creel and logbooks are added together. */
    private List<AdultSeason.Landed> landed(int year, LocalDate first, LocalDate last) {
        Map<LocalDate, List<Angling>> byEnd = records.typed(AdultTable.ANGLING, Angling::of).stream()
                .collect(Collectors.groupingBy(Angling::end, TreeMap::new, Collectors.toList()));
        List<AdultSeason.Landed> landed = new ArrayList<>();
        AdultSeason.Landed sum = new AdultSeason.Landed(first, 0, 0, 0);
        for (Map.Entry<LocalDate, List<Angling>> day : byEnd.entrySet()) {
            if (settings().season(day.getKey()) == year
                    && within(day.getKey(), first, last, "Anglers' catches") != null) {
                for (Angling row : day.getValue()) {
                    sum = new AdultSeason.Landed(
                            day.getKey(),
                            sum.hours() + row.hours(),
                            sum.wild() + row.wild(),
                            sum.hatchery() + row.hatchery());
                }
                landed.add(sum);
            }
        }
        return landed;
    }

    private void warnOfDoubts() {
        List<RadioTrack> doubted = tracks.stream()
                .filter(track -> !track.reviewed() && !doubts(track).isEmpty())
                .toList();
        if (!doubted.isEmpty()) {
            warnings.add(Format.counted(doubted.size(), "track is", "tracks are")
                    + " in doubt and not yet reviewed. A tag wrongly taken as present makes the run seem larger. "
                    + doubted.stream()
                            .limit(3)
                            .map(track -> "Tag " + track.fish.tag() + " of " + track.fish.season() + ": "
                                    + doubts(track).get(0) + ".")
                            .collect(Collectors.joining(" ")));
        }
    }
}
