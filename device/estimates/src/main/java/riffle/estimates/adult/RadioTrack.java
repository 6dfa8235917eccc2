package riffle.estimates.adult;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.TypedRows.Decision;
import riffle.estimates.adult.TypedRows.Decision.Kind;
import riffle.estimates.adult.TypedRows.Find;
import riffle.estimates.result.Format;
import riffle.estimates.result.Table;

/** One tagged adult's entry, departure and presence. A reviewer overrules what was typed with its tagging, and that overrules the radio. */
public final class RadioTrack {
    /** A date and who says so. The date is null where it is not known. */
    public record Dated(@Nullable LocalDate date, String source) {
        public String shown() {
            return (date == null ? "not known" : Format.DATE.show(date))
                    + (source.isEmpty() ? "" : " (" + source + ")");
        }

        private boolean byRadio() {
            return source.equals(RADIO) || source.isEmpty();
        }
    }

    private static final String RADIO = "radio";

    public final TaggedAdult fish;
    public final Dated entered;
    public final Dated departed;

    private final List<Encounter> encounters;
    private final List<Decision> decisions;
    private final Map<LocalDate, Boolean> found = new HashMap<>();
    private final Set<LocalDate> trackedDays;
    private final Whereabouts radio;
    private final ZoneId zone;

    /** On the {@code trackedDays}, the survey area was searched with a mobile receiver. */
    RadioTrack(
            TaggedAdult fish,
            List<Encounter> encounters,
            List<Find> finds,
            List<Decision> decisions,
            Set<LocalDate> trackedDays,
            ZoneId zone) {
        this.fish = fish;
        this.encounters = encounters;
        this.decisions = decisions;
        this.trackedDays = trackedDays;
        this.zone = zone;
        List<Encounter> sound = encounters.stream().filter(RadioTrack::sound).toList();
        sound.stream()
                .filter(each -> each.at() == Antenna.At.MOBILE)
                .forEach(each -> found.put(date(each.strongest()), true));
        finds.forEach(find -> found.put(find.date(), find.inside()));
        // A find has no time of day, so on a day when a station heard the fish, the station says where it went.
        List<Instant> inside = finds.stream()
                .filter(Find::inside)
                .map(Find::date)
                .filter(day ->
                        sound.stream().noneMatch(each -> date(each.strongest()).equals(day)))
                .map(this::noon)
                .toList();
        radio = new Whereabouts(fish, sound, inside, zone);
        entered = settled(Kind.ENTERED, Kind.ENTRY_UNKNOWN, fish.entered(), radio.entered());
        Dated left = settled(Kind.DEPARTED, Kind.DEPARTURE_UNKNOWN, fish.departed(), radio.departed());
        departed = decided(Kind.LOST).isPresent() && left.byRadio() ? new Dated(null, "reviewer") : left;
    }

    /** Its survey life in days; null where either end is unknown. */
    public @Nullable Long life() {
        OptionalLong life = sojourn().life();
        return life.isPresent() ? life.getAsLong() : null;
    }

    /** Whether swimmers could have seen its tag on a day. One tagged that day counts only if it was then found. */
    public boolean presentOn(LocalDate day) {
        Optional<Decision> ruling = last(decision -> decision.date().equals(day)
                && List.of(Kind.PRESENT, Kind.ABSENT).contains(decision.kind()));
        if (ruling.isPresent()) {
            return ruling.get().kind() == Kind.PRESENT;
        }
        if (!fish.visible()
                || decided(Kind.LOST).filter(lost -> !day.isBefore(lost)).isPresent()) {
            return false;
        }
        return found.containsKey(day)
                ? found.get(day)
                : day.isAfter(fish.tagged()) && inside(day) && !(trackedDays.contains(day) && unaccountedOn(day));
    }

    public boolean reviewed() {
        return !decisions.isEmpty();
    }

    /** Why a reviewer should look at it, given the days of its season's surveys. */
    List<String> doubts(List<LocalDate> surveys) {
        List<String> doubts = new ArrayList<>(entered.byRadio() || departed.byRadio() ? radio.doubts() : List.of());
        if (entered.date != null && departed.date != null && life() == null) {
            doubts.add("it left before it entered, so its entry is not used");
        }
        if (entered.date == null
                && departed.date != null
                && !departed.byRadio()
                && !inside(departed.date.minusDays(1))
                && Boolean.TRUE.equals(fish.below())) {
            doubts.add("it left but is not known to have entered, so it is never counted as present");
        }
        List<LocalDate> assumed = surveys.stream()
                .filter(day -> presentOn(day) && unaccountedOn(day))
                .toList();
        if (!assumed.isEmpty()) {
            doubts.add("it is not known to have left, and is taken as present on "
                    + Format.counted(assumed.size(), "survey", "surveys") + " from " + Format.DATE.show(assumed.get(0))
                    + " with no sign of it");
        }
        return doubts;
    }

    /** Each spell at a station, with the direction that its signals give. */
    public Table encounters() {
        DateTimeFormatter clock =
                DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH).withZone(zone);
        return new Table.Builder<>(encounters)
                .text("station", "Station", Encounter::station)
                .text("movement", "Movement", each -> sound(each) ? each.movement() : "too few, left out")
                .text("first", "First heard", each -> clock.format(each.first()))
                .text("last", "Last heard", each -> clock.format(each.last()))
                .count("detections", "Detections", Encounter::detections)
                .build("encounters", "What the radio heard");
    }

    boolean heard() {
        return !encounters.isEmpty();
    }

    AdultSeason.Sojourn sojourn() {
        boolean backwards = entered.date != null && departed.date != null && departed.date.isBefore(entered.date);
        return new AdultSeason.Sojourn(fish.stock(), backwards ? null : entered.date, departed.date);
    }

    /** A mobile receiver passes too quickly to hear much. */
    private static boolean sound(Encounter encounter) {
        return encounter.detections() >= RadioLog.FEWEST_DETECTIONS || encounter.at() == Antenna.At.MOBILE;
    }

    /** Swims take the middle of the day. A date that overrules the radio's also overrules the move that it heard. */
    private boolean inside(LocalDate day) {
        Instant noon = noon(day);
        if (!departed.byRadio() && departed.date != null) {
            if (!day.isBefore(departed.date)) {
                return false;
            }
            Instant heard = radio.departed();
            if (heard != null && !noon.isBefore(heard)) {
                return radio.before(heard) != Whereabouts.Reach.ABOVE;
            }
        }
        if (!entered.byRadio() && entered.date != null) {
            if (day.isBefore(entered.date)) {
                return false;
            }
            if (!radio.cameInBy(noon)) {
                return true;
            }
        }
        return radio.at(noon) == Whereabouts.Reach.INSIDE;
    }

    /** Whether nothing is known of it on or after a day, so that it may have died or slipped out. */
    private boolean unaccountedOn(LocalDate day) {
        return departed.date == null
                && !found.containsKey(day)
                && !radio.heardAfter(day.atStartOfDay(zone).toInstant())
                && decided(Kind.LOST).isEmpty();
    }

    private Dated settled(Kind known, Kind unknown, @Nullable LocalDate typed, @Nullable Instant heard) {
        return last(decision -> List.of(known, unknown).contains(decision.kind()))
                .map(decision -> new Dated(decision.kind() == known ? decision.date() : null, "reviewer"))
                .orElseGet(() -> typed != null
                        ? new Dated(typed, "typed")
                        : heard != null ? new Dated(date(heard), RADIO) : new Dated(null, ""));
    }

    private Optional<LocalDate> decided(Kind kind) {
        return last(decision -> decision.kind() == kind).map(Decision::date);
    }

    private Optional<Decision> last(Predicate<Decision> wanted) {
        return decisions.stream().filter(wanted).reduce((earlier, later) -> later);
    }

    private LocalDate date(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    private Instant noon(LocalDate day) {
        return day.atTime(LocalTime.NOON).atZone(zone).toInstant();
    }
}
