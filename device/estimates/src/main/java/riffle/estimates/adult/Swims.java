package riffle.estimates.adult;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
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
        Map<LocalDate, AdultRow> surveys = records.rows(AdultTable.SURVEYS).stream()
                .collect(Collectors.toMap(row -> row.date("date"), row -> row));
        Map<LocalDate, List<AdultRow>> counts =
                records.rows(AdultTable.COUNTS).stream().collect(Collectors.groupingBy(row -> row.date("date")));
        List<Swim> swims = new ArrayList<>();
        for (LocalDate date : Stream.concat(surveys.keySet().stream(), counts.keySet().stream())
                .distinct()
                .sorted()
                .toList()) {
            AdultRow survey = surveys.getOrDefault(
                    date, new AdultRow(AdultRow.NO_STUDY, AdultTable.SURVEYS, Map.of("date", date.toString())));
            List<AdultRow> sections = counts.getOrDefault(date, List.of());
            if (survey.text("use").equals("no")) {
                cautions.add(date, "Surveys marked as not to be used are left out: %s.");
            } else if (!survey.has("untagged_seen")
                    && (surveys.containsKey(date) ? sections : own(sections)).isEmpty()) {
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

    private Swim swim(LocalDate date, AdultRow survey, List<AdultRow> sections) {
        List<AdultRow> own = own(sections);
        int untagged = total(survey, own, "untagged_seen");
        int tagged = total(survey, own, "tagged_seen");
        int season = records.settings().season(date);
        int tracked = (int) tracks.stream()
                .filter(track -> track.fish.season() == season && track.presentOn(date))
                .count();
        int present = survey.has("tags_present") ? survey.count("tags_present") : tracked;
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
        Double visibility =
                survey.has("visibility_m") ? Double.valueOf(survey.number("visibility_m")) : visibility(sections);
        Double discharge =
                survey.has("discharge_m3s") ? Double.valueOf(survey.number("discharge_m3s")) : discharges.on(date);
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
                (int) sections.stream()
                        .map(row -> Text.key(row.text("section")))
                        .distinct()
                        .count(),
                visibility,
                discharge,
                discharge != null && !survey.has("discharge_m3s"),
                untagged + tagged - known,
                known,
                present);
    }

    private List<AdultRow> own(List<AdultRow> sections) {
        return sections.stream()
                .filter(row -> Text.key(row.text("species")).equals(Text.key(species)))
                .toList();
    }

    /** A survey's own total stands, where it has one. */
    private int total(AdultRow survey, List<AdultRow> own, String column) {
        int summed = (int) Math.min(
                Integer.MAX_VALUE / 4,
                own.stream().mapToLong(row -> row.count(column)).sum());
        if (!survey.has("untagged_seen")) {
            return summed;
        }
        if (!own.isEmpty() && summed != survey.count(column)) {
            cautions.add(
                    survey.date("date"),
                    "A survey's total differs from the sum of its sections, and the total is used: %s.");
        }
        return survey.count(column);
    }

    private static @Nullable Double visibility(List<AdultRow> sections) {
        OptionalDouble mean = sections.stream()
                .filter(row -> row.has("visibility_m"))
                .mapToDouble(row -> row.number("visibility_m"))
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
        List<AdultRow> counts = records.rows(AdultTable.COUNTS);
        String set = records.settings().text(AdultSetting.SPECIES);
        Set<String> all = counts.stream()
                .map(row -> Text.key(row.text("species")))
                .collect(Collectors.toCollection(TreeSet::new));
        if (!set.isEmpty() || all.isEmpty()) {
            return set;
        }
        Set<String> tagged = counts.stream()
                .filter(row -> row.count("tagged_seen") > 0)
                .map(row -> Text.key(row.text("species")))
                .collect(Collectors.toSet());
        if (all.size() > 1 && tagged.size() != 1) {
            throw new BadInputException(
                    "The counts are of " + String.join(", ", all) + ". Say which to estimate, as with --set species="
                            + all.iterator().next() + ".");
        }
        return (all.size() == 1 ? all : tagged).iterator().next();
    }
}
