package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;
import riffle.protocol.trap.HatcheryRelease;

/** Sets a season's estimates side by side, and says plainly where they cannot all be right. */
final class Comparison {
    private Comparison() {}

    static void addTo(Result.Builder result, List<Candidate> candidates, long hatcheryReleased) {
        if (candidates.isEmpty()) {
            return;
        }
        // One that is known not to suit the season says so itself, and is not expected to agree.
        List<Candidate> compared = candidates.stream().anyMatch(Candidate::sound)
                ? candidates.stream().filter(Candidate::sound).toList()
                : candidates;
        Candidate lowest = Collections.min(
                compared, Comparator.comparingDouble(each -> each.limits().upper()));
        Candidate highest = Collections.max(
                compared, Comparator.comparingDouble(each -> each.limits().lower()));
        if (lowest.limits().upper() < highest.limits().lower()) {
            result.warn(
                    "The methods disagree. " + said(lowest) + " and " + lower(said(highest))
                            + ", and their limits do not overlap. At least one rests on an assumption that did not hold, so the run is less certain than any one interval says.");
        }
        List<Candidate> below = candidates.stream()
                .filter(each -> each.total().value() < hatcheryReleased)
                .toList();
        if (!below.isEmpty()) {
            result.warn(
                    Text.capitalised(below.stream()
                                    .map(each -> lower(said(each)))
                                    .collect(Collectors.joining("; "))) + ": fewer than the "
                            + Format.COUNT.show(hatcheryReleased)
                            + " hatchery fish released above the trap. Either many of those died or stayed, or the estimate is too low.");
        }
        result.add(new Table.Builder<>(candidates)
                .column("method", "Method", Format.TEXT, each -> each.total().label())
                .column("estimate", "Run", Format.COUNT, each -> each.total().value())
                .column(
                        "lower",
                        "Lower 95%",
                        Format.COUNT,
                        each -> each.limits().lower())
                .column(
                        "upper",
                        "Upper 95%",
                        Format.COUNT,
                        each -> each.limits().upper())
                .column("basis", "Rests on", Format.TEXT, Candidate::basis)
                .build("methods", "The estimates side by side"));
    }

    /** Each season by the best of the methods that need no sampler. */
    static void addYears(Result.Builder result, List<Run> years, Function<Run, Optional<Candidate>> leading) {
        record Year(String label, long caught, long hatchery, Optional<Candidate> run) {}
        List<Year> rows = years.stream()
                .map(run -> new Year(
                        run.key.yearLabel(run.site),
                        SiteCatch.count(run.lots, lot -> lot.fish().mark() == null),
                        run.hatchery.stream()
                                .mapToLong(HatcheryRelease::released)
                                .sum(),
                        leading.apply(run)))
                .toList();
        List<Chart.Series> series = new ArrayList<>(List.of(new Chart.Series(
                "Run",
                Chart.Mark.POINTS,
                IntStream.range(0, rows.size())
                        .boxed()
                        .flatMap(i -> rows
                                .get(i)
                                .run()
                                .map(each -> new Chart.Point(
                                        i,
                                        each.total().value(),
                                        each.limits().lower(),
                                        each.limits().upper()))
                                .stream())
                        .toList())));
        if (rows.stream().anyMatch(year -> year.hatchery() > 0)) {
            series.add(new Chart.Series(
                    "Hatchery fish released",
                    Chart.Mark.BARS,
                    IntStream.range(0, rows.size())
                            .mapToObj(
                                    i -> new Chart.Point(i, (double) rows.get(i).hatchery()))
                            .toList()));
        }
        result.add(new Chart(
                "years",
                "The seasons side by side, with 95% limits",
                new Chart.Axis(
                        "Season", Format.TEXT, rows.stream().map(Year::label).toList()),
                new Chart.Axis("Fish", Format.COUNT),
                series,
                IntStream.range(0, rows.size())
                        .filter(i -> rows.get(i).run().isEmpty())
                        .mapToObj(i -> (double) i)
                        .toList()));
        result.add(new Table.Builder<>(rows)
                .column("season", "Season", Format.TEXT, Year::label)
                .column("catch", "Catch", Format.COUNT, Year::caught)
                .optionalColumn(
                        "hatchery_released",
                        "Hatchery fish released",
                        Format.COUNT,
                        year -> year.hatchery() == 0 ? null : year.hatchery())
                .column(
                        "estimate",
                        "Run",
                        Format.COUNT,
                        year -> year.run().map(each -> each.total().value()).orElse(null))
                .column(
                        "lower",
                        "Lower 95%",
                        Format.COUNT,
                        year -> year.run().map(each -> each.limits().lower()).orElse(null))
                .column(
                        "upper",
                        "Upper 95%",
                        Format.COUNT,
                        year -> year.run().map(each -> each.limits().upper()).orElse(null))
                .column(
                        "method",
                        "Method",
                        Format.TEXT,
                        year -> year.run().map(each -> each.total().label()).orElse(null))
                .build("years", "The seasons side by side"));
    }

    private static String said(Candidate candidate) {
        return candidate.total().label() + " gives " + candidate.total().shownValue();
    }

    /** For the middle of a sentence. */
    static String lower(String sentence) {
        return sentence.matches("(Secchi|Darroch).*")
                ? sentence
                : Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
    }
}
