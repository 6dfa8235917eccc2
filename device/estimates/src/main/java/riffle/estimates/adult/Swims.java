package riffle.estimates.adult;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.TypedRows.SectionCount;
import riffle.estimates.adult.TypedRows.Seen;
import riffle.estimates.adult.TypedRows.Survey;
import riffle.estimates.result.ModelOption;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultTable;

/** Makes each day's survey from its own row, its sections' counts, the gauge and the tracks. */
final class Swims {
    /** Of the median. A slipped decimal point gives ten; the Cheakamus River's clearest swim of 2009 had 2.3. */
    private static final double CLEAREST = 5;

    private final AdultRecords records;
    private final Discharges discharges;
    private final List<RadioTrack> tracks;
    private final DatedWarnings cautions;
    private final String species;

    Swims(AdultRecords records, Discharges discharges, List<RadioTrack> tracks, DatedWarnings cautions) {
        this.records = records;
        this.discharges = discharges;
        this.tracks = tracks;
        this.cautions = cautions;
        species = species(records);
    }

    String species() {
        return species;
    }

    /** In order of date. */
    List<Swim> all() {
        Map<LocalDate, Survey> surveys = records.typed(AdultTable.SURVEYS, Survey::of).stream()
                .collect(Collectors.toMap(Survey::date, survey -> survey));
        Map<LocalDate, List<SectionCount>> counts = records.typed(AdultTable.COUNTS, SectionCount::of).stream()
                .collect(Collectors.groupingBy(SectionCount::date));
        List<Swim> swims = new ArrayList<>();
        for (LocalDate date : Stream.concat(surveys.keySet().stream(), counts.keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            Survey survey = surveys.getOrDefault(date, new Survey(date, true, null, null, null, null));
            List<SectionCount> sections = counts.getOrDefault(date, List.of());
            if (!survey.used()) {
                cautions.add(date, "Surveys marked as not to be used are left out: %s.");
            } else if (survey.seen() == null && (surveys.containsKey(date) ? sections : own(sections)).isEmpty()) {
                cautions.add(
                        date, "Surveys with no count of the study's species are left out, and not taken as zero: %s.");
            } else {
                swims.add(swim(date, survey, sections));
            }
        }
        warnOfPartial(swims);
        warnOfOddWater(swims);
        return swims;
    }

    private Swim swim(LocalDate date, Survey survey, List<SectionCount> sections) {
        List<SectionCount> own = own(sections);
        int untagged = total(survey, own, Seen::untagged);
        int tagged = total(survey, own, Seen::tagged);
        int season = records.settings().season(date);
        int tracked = (int) tracks.stream()
                .filter(track -> track.fish.season() == season && track.presentOn(date))
                .count();
        int present = requireNonNullElse(survey.tagsPresent(), tracked);
        if (tagged > present) {
            cautions.add(
                    date,
                    "More tagged fish were seen than are known to have been present, so the extra ones are counted as untagged: %s. Check the tagging and the tracks.");
        }
        long carrying = tracks.stream()
                .filter(track ->
                        track.fish.season() == season && !track.fish.tagged().isAfter(date))
                .count();
        if (present > carrying && tracks.stream().anyMatch(track -> track.fish.season() == season)) {
            cautions.add(
                    date,
                    "More tags are given as present than fish had been tagged by then: %s. Too many make the run seem larger, so check them.");
        }
        if (present != tracked
                && tracks.stream()
                        .anyMatch(track -> track.fish.season() == season && (track.reviewed() || track.heard()))) {
            cautions.add(
                    date,
                    "The tags present were typed, and are used though the tracks give another number: %s. Empty that cell to use the tracks.");
        }
        Double visibility = survey.visibility() != null ? survey.visibility() : visibility(sections);
        Double discharge = survey.discharge() != null ? survey.discharge() : discharges.on(date);
        if (visibility == null) {
            cautions.add(
                    date, "Surveys with no visibility are left out of the detection curve and the full model: %s.");
        } else if (discharge == null) {
            cautions.add(
                    date,
                    "Surveys with no discharge are left out of the detection curve and the full model: %s. "
                            + discharges.remedy());
        }
        int known = Math.min(tagged, present);
        return new Swim(
                date,
                (int) sections.stream().map(SectionCount::section).distinct().count(),
                visibility,
                discharge,
                discharge != null && survey.discharge() == null,
                untagged + tagged - known,
                known,
                present);
    }

    private List<SectionCount> own(List<SectionCount> sections) {
        return sections.stream()
                .filter(count -> count.species().equals(Text.key(species)))
                .toList();
    }

    /** A survey's own total stands, where it has one. */
    private int total(Survey survey, List<SectionCount> own, ToIntFunction<Seen> fish) {
        int summed = (int) Math.min(
                Integer.MAX_VALUE / 4,
                own.stream().mapToLong(count -> fish.applyAsInt(count.seen())).sum());
        int total = survey.seen() == null ? summed : fish.applyAsInt(survey.seen());
        if (!own.isEmpty() && summed != total) {
            cautions.add(
                    survey.date(), "A survey's total differs from the sum of its sections, and the total is used: %s.");
        }
        return total;
    }

    private static @Nullable Double visibility(List<SectionCount> sections) {
        OptionalDouble mean = sections.stream()
                .map(SectionCount::visibility)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        return mean.isPresent() ? mean.getAsDouble() : null;
    }

    private void warnOfPartial(List<Swim> swims) {
        Map<Integer, Integer> most = swims.stream()
                .collect(Collectors.toMap(swim -> records.settings().season(swim.date()), Swim::sections, Math::max));
        swims.stream()
                .filter(swim -> swim.sections() > 0
                        && swim.sections()
                                < most.getOrDefault(records.settings().season(swim.date()), 0))
                .forEach(
                        swim -> cautions.add(
                                swim.date(),
                                "Fewer sections were counted than on other surveys, so these counts may be low: %s. Enter a zero for an empty section, or mark the survey as not to be used."));
    }

    private void warnOfOddWater(List<Swim> swims) {
        List<Swim> measured = swims.stream().filter(Swim::measured).toList();
        double median = StatUtils.percentile(
                measured.stream().mapToDouble(Swim::clarity).toArray(), 50);
        measured.stream()
                .filter(swim -> swim.clarity() > CLEAREST * median)
                .forEach(
                        swim -> cautions.add(
                                swim.date(),
                                "Visibility over discharge is more than five times the usual, which bends the detection curve: %s. Check both figures, and their units."));
    }

    /** Where none is set, the only one counted, or the only one seen with tags. */
    private static String species(AdultRecords records) {
        List<SectionCount> counts = records.typed(AdultTable.COUNTS, SectionCount::of);
        String set = records.settings().text(AdultSetting.SPECIES);
        Set<String> all = counts.stream().map(SectionCount::species).collect(Collectors.toCollection(TreeSet::new));
        if (!set.isEmpty() || all.isEmpty()) {
            return set;
        }
        Set<String> tagged = counts.stream()
                .filter(count -> count.seen().tagged() > 0)
                .map(SectionCount::species)
                .collect(Collectors.toSet());
        if (all.size() > 1 && tagged.size() != 1) {
            throw new BadInputException(
                    "The counts are of " + String.join(", ", all) + ". Say which to estimate, as with "
                            + ModelOption.SET + " species=" + all.iterator().next() + ".");
        }
        return (all.size() == 1 ? all : tagged).iterator().next();
    }
}
