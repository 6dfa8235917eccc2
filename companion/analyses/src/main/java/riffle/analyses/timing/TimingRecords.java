package riffle.analyses.timing;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import riffle.analyses.input.DataFolder;
import riffle.estimates.forecast.DailyCount;
import riffle.estimates.season.RunHistory;
import riffle.estimates.season.Season;
import riffle.models.timing.SeasonStart;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.BetweenYears;
import riffle.protocol.trap.RunCalendar;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;

/** A trap's stored seasons as the input of a fit, and the way back for what was fitted. */
final class TimingRecords {
    /** A season whose last count is this recent may be still under way. */
    private static final int UNDER_WAY_DAYS = 14;

    /** The share of a season's fish that may lack hours without a warning. */
    private static final double UNTIMED = 0.1;

    final RunHistory history;
    final List<DailyCount> counts = new ArrayList<>();
    final RunCalendar calendar;

    /**
     * Reads the seasons up to and including this one.
     *
     * @param finishedOnly whether to leave out a season that is under way, so that its forecast does not count its fish twice
     */
    TimingRecords(Season latest, boolean finishedOnly, Instant now, Consumer<String> warnings) {
        history = RunHistory.of(latest);
        Site site = history.site();
        LocalDate today = site.trapDay(now);
        List<String> untimed = new ArrayList<>();
        for (int season : history.seasons()) {
            List<DailyCount> own = history.counts(season, now);
            String label = new RunCalendar(site.seasonStartMonth(), false).label(season);

            if (finishedOnly
                    && season >= site.season(today)
                    && own.stream()
                            .anyMatch(count ->
                                    count.date().plusDays(UNDER_WAY_DAYS).isAfter(today))) {
                warnings.accept(
                        "Season " + label + " is still under way, so it is left out of the fit that will forecast it.");
                continue;
            }
            if (own.stream().mapToLong(DailyCount::fish).sum() < (1 - UNTIMED) * history.fish(season)) {
                untimed.add(label);
            }
            counts.addAll(own);
        }
        if (!untimed.isEmpty()) {
            warnings.accept("Over a tenth of the catch of " + String.join(", ", untimed)
                    + " is left out, since its hours of fishing are not known.");
        }
        calendar = SeasonStart.given(site.seasonStartMonth(), counts);
    }

    /** Takes the place of any earlier fit of the same run, which stays in the record's history. */
    RecordId store(Path data, BetweenYears betweenYears, @Nullable String by) {
        RunTiming timing = history.timing(betweenYears);
        try (Journal journal = DataFolder.open(data)) {
            return journal.write(by, null, pen -> {
                Optional<Entry<RunTiming>> earlier = pen.records().runTimings(timing.site()).stream()
                        .filter(entry -> entry.body().sameRun(timing))
                        .reduce((one, later) -> later);
                if (earlier.isEmpty()) {
                    return pen.add(timing);
                }
                if (!earlier.get().body().equals(timing)) {
                    pen.correct(earlier.get().id(), timing, "Fitted again");
                }
                return earlier.get().id();
            });
        }
    }
}
