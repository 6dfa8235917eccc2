package riffle.models.timing;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Marginal;

/** A fit's estimates, and its tables of passage, windows and catchability. */
final class TimingTables {
    /** A posterior's median and central 95%. */
    record Summary(double median, double lower, double upper) {
        static Summary of(Marginal marginal) {
            return new Summary(marginal.median(), marginal.lower(), marginal.upper());
        }
    }

    private record Passage(int year, double share, Summary day) {}

    private record AnnualWindow(int year, Window window) {}

    /** One gear in one season that it fished. */
    record Catchability(int year, int gear, Summary value) {}

    final List<Catchability> catchabilities = new ArrayList<>();

    private final TimingFit fit;
    private final Catches catches;
    private final Result.Builder result;
    private final List<Integer> years;
    private final List<Passage> passages = new ArrayList<>();

    TimingTables(TimingFit fit, Result.Builder result) {
        this.fit = fit;
        this.result = result;
        catches = fit.catches;
        years = IntStream.range(0, catches.years()).boxed().toList();
        for (int y : years) {
            for (double share : TimingFit.SHARES) {
                passages.add(new Passage(y, share, summary(draw -> draw.curves[y].dayOf(share))));
            }
            for (int g = 0; g < catches.gears.size(); g++) {
                int cell = catches.cell(y, g);
                if (catches.rowsOf(y, g).findAny().isPresent()) {
                    catchabilities.add(new Catchability(y, g, summary(draw -> draw.catchability[cell])));
                }
            }
        }
    }

    /** The median day by which a share had passed in one year. */
    double day(int y, double share) {
        return passages.get(y * TimingFit.SHARES.size() + TimingFit.SHARES.indexOf(share)).day.median;
    }

    Summary usualCatchability(int g) {
        return summary(draw -> fit.model.catchability(draw.mean[fit.model.firstGear + g]));
    }

    Format catchabilityFormat() {
        return catches.indexed() ? Format.FINE_PERCENT : Format.COUNT;
    }

    /** With no index of return, a gear's effect is its catch. */
    String catchabilityName() {
        return catches.indexed()
                ? "Catchability"
                : fit.model.size < 0 ? "Catch at full effort" : "Catch at full effort, were the run of usual size";
    }

    void add() {
        addEstimates();
        addAverage();
        addYears();
        addCatchability();
    }

    private void addEstimates() {
        result.add(estimate(0.5, "Half of the average run has passed by"));
        TimingFit.SHARES.stream()
                .filter(share -> share != 0.5)
                .forEach(share ->
                        result.addUnlisted(estimate(share, TimingFit.percent(share) + " passed, day of the year")));
        Window window = fit.window(0.95);
        result.lead("95% of the average run passes from " + catches.shown((double) window.first()) + " to "
                + catches.shown((double) window.last())
                + ", in " + window.length() + " days. Those days hold " + Format.PERCENT.show(fit.coverage())
                + " of the fish caught. Seasons vary: to plan for one, go by the limits for next season.");
        result.statistic("coverage", "catch inside the 95% window", Format.PERCENT, fit.coverage());
    }

    private Estimate estimate(double share, String label) {
        return fit.day(share).estimate(TimingFit.key(share), label, Format.DAY_OF_YEAR);
    }

    private void addAverage() {
        Map<Double, Summary> next = new HashMap<>();
        TimingFit.SHARES.forEach(share -> next.put(share, summary(draw -> draw.next.dayOf(share))));
        Function<Double, Summary> nextOf = share -> requireNonNull(next.get(share));
        result.add(new Table.Builder<>(TimingFit.SHARES)
                .percent("share", "Passed", share -> share)
                .text("date", "By", share -> catches.shown(fit.day(share).median()))
                .decimal("day", "Day", share -> fit.day(share).median())
                .decimal("lower", "2.5%", share -> fit.day(share).lower())
                .decimal("upper", "97.5%", share -> fit.day(share).upper())
                .text("dates", "As dates", share -> dates(Summary.of(fit.day(share))))
                .decimal("next_lower", "Next season: 2.5%", share -> nextOf.apply(share).lower)
                .decimal("next_upper", "97.5%", share -> nextOf.apply(share).upper)
                .text("next_dates", "As dates", share -> dates(nextOf.apply(share)))
                .build("passage", "Passage of the average run, by day of the year"));
        result.add(new Table.Builder<>(Window.SHARES.stream().map(fit::window).toList())
                .column("share", "Window", Format.WHOLE_PERCENT, Window::share)
                .text("from", "From", window -> catches.shown((double) window.first()))
                .text("to", "To", window -> catches.shown((double) window.last()))
                .count("first_day", "First day", Window::first)
                .count("last_day", "Last day", Window::last)
                .count("days", "Days", Window::length)
                .build("windows", "Windows of the average run"));
    }

    private void addYears() {
        Window average = fit.window(0.95);
        result.add(new Table.Builder<>(years)
                .text("season", "Season", catches::label)
                .count("counts", "Counts", y -> catches.rowsOf(y).count())
                .count("catch", "Catch", y -> Math.round(catches.caught(catches.rowsOf(y))))
                .count(
                        "outside",
                        "Outside the average 95% window",
                        y -> Math.round(
                                catches.caught(catches.rowsOf(y).filter(row -> !average.holds(catches.day[row])))))
                .optionalColumn("return", "Return", Format.COUNT, y -> catches.returns.get(catches.seasons.get(y)))
                .date("from", "2.5% by", y -> date(y, day(y, 0.025)))
                .date("half", "50% by", y -> date(y, day(y, 0.5)))
                .date("to", "97.5% by", y -> date(y, day(y, 0.975)))
                .build("seasons", "Seasons"));
        result.add(new Table.Builder<>(years.stream()
                        .flatMap(y -> Window.SHARES.stream()
                                .map(share -> new AnnualWindow(y, Window.of(share, each -> day(y, each)))))
                        .toList())
                .date("from", "From", each -> date(each.year, (double) each.window.first()))
                .date("to", "To", each -> date(each.year, (double) each.window.last()))
                .text("season", "Season", each -> catches.label(each.year))
                .column("share", "Window", Format.WHOLE_PERCENT, each -> each.window.share())
                .count("days", "Days", each -> each.window.length())
                .build("annual_windows", "Windows by season"));
        result.add(new Table.Builder<>(passages)
                .date("date", "By", each -> date(each.year, each.day.median))
                .text("season", "Season", each -> catches.label(each.year))
                .percent("share", "Passed", Passage::share)
                .decimal("day", "Day", each -> each.day.median)
                .decimal("lower", "2.5%", each -> each.day.lower)
                .decimal("upper", "97.5%", each -> each.day.upper)
                .build("annual_passage", "Passage by season"));
    }

    private void addCatchability() {
        Format format = catchabilityFormat();
        result.add(new Table.Builder<>(
                        IntStream.range(0, catches.gears.size()).boxed().toList())
                .text("gear", "Gear", catches.gears::get)
                .column("median", "Median", format, g -> usualCatchability(g).median)
                .column("lower", "2.5%", format, g -> usualCatchability(g).lower)
                .column("upper", "97.5%", format, g -> usualCatchability(g).upper)
                .build(
                        "catchability",
                        catches.indexed()
                                ? "Catchability in a usual season"
                                : "Catch at full effort in a usual season"));
        result.add(new Table.Builder<>(catchabilities)
                .date(
                        "first_fished",
                        "First fished",
                        each -> catches.counts
                                .get(catches.start(catches.cell(each.year, each.gear)))
                                .date())
                .text("season", "Season", each -> catches.label(each.year))
                .text("gear", "Gear", each -> catches.gears.get(each.gear))
                .column("median", "Median", format, each -> each.value.median)
                .column("lower", "2.5%", format, each -> each.value.lower)
                .column("upper", "97.5%", format, each -> each.value.upper)
                .build("annual_catchability", catchabilityName() + ", by season"));
    }

    private String dates(Summary day) {
        return catches.shown(day.lower) + " to " + catches.shown(day.upper);
    }

    private LocalDate date(int y, double day) {
        return catches.calendar.date(catches.seasons.get(y), day);
    }

    private Summary summary(ToDoubleFunction<Draw> quantity) {
        return Summary.of(fit.posterior.of(quantity));
    }
}
