package riffle.station;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.estimates.season.Season;
import riffle.estimates.season.SeasonReport;
import riffle.fieldbook.web.LiveVisit;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Site;

/** The count and the season's figure on the display. They are worked out again only when a record or the day has changed. */
final class DisplayText {
    /** It rests this many times as long as it worked, so that a long season on a slow Pi leaves the processor to the counting. */
    private static final int REST = 10;

    private static final long LONGEST_REST_MS = 5_000;

    private final Journal journal;
    private final String station;
    private String workedOutFor = "";
    private List<String> lines = List.of();
    private long restUntilMs = Long.MIN_VALUE;

    DisplayText(Journal journal, String station) {
        this.journal = journal;
        this.station = station;
    }

    /** Four lines: today's count, then the season. */
    synchronized List<String> lines(LongSupplier nowMs) {
        long beganMs = nowMs.getAsLong();
        if (beganMs < restUntilMs) {
            return lines;
        }
        return journal.read(records -> {
            // Every trap day begins on a quarter of an hour, whatever its zone.
            String state = records.position() + " " + journal.now().getEpochSecond() / 900;
            if (!state.equals(workedOutFor)) {
                lines = LiveVisit.ownTrap(records, station)
                        .flatMap(trap -> records.within(trap, Site.class))
                        .map(site -> lines(records, site))
                        .orElse(List.of("No site", "Set one up on a phone", "", ""));
                workedOutFor = state;
                restUntilMs = beganMs + Math.min(LONGEST_REST_MS, REST * (nowMs.getAsLong() - beganMs));
            }
            return lines;
        });
    }

    private List<String> lines(Records records, Entry<Site> site) {
        LocalDate today = site.body().trapDay(journal.now());
        Optional<Season> season = Season.leading(records, site, today);
        String count = season.flatMap(found -> found.caughtOn(today))
                .map(Object::toString)
                .orElse("-");
        String first = (count.length() > 4 ? "Day " : "Today ") + count;
        String species = season.map(Season::species).orElse("");
        Optional<Result> result = season.map(found -> new SeasonReport(found, PassageSettings.DEFAULT).headline());
        Optional<Estimate> run =
                result.flatMap(found -> found.estimate("total").or(() -> found.estimate("partial_total")));
        if (run.isEmpty()) {
            return List.of(
                    first,
                    species,
                    result.flatMap(found -> found.estimate("catch"))
                            .map(caught -> "Season " + caught.shownValue())
                            .orElse(""),
                    "No run estimate");
        }
        return List.of(
                first,
                species,
                label(result.orElseThrow().reliability()) + run.get().shownValue(),
                run.get().shownLimits().replace(" to ", "-"));
    }

    /** A figure with no grade is of only those strata that have recaptures. */
    private static String label(@Nullable Reliability reliability) {
        return reliability == null
                ? "Part run "
                : switch (reliability.grade()) {
                    case SOUND -> "Run ";
                    case ROUGH -> "Rough ";
                    case UNRELIABLE -> "Unsure ";
                };
    }
}
