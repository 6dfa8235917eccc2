package riffle.models.escapement;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.adult.Stock;
import riffle.estimates.adult.Swim;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.protocol.record.Text;

/** The warnings about a fit. */
record EscapementNotes(FittedYear shown, List<FittedYear> years, EscapementSettings how) {
    /** The share of a stock that may arrive after the last useful survey without a warning. */
    private static final double LATE = 0.2;

    /** A last survey with this share of the peak number of fish leaves much of the run unseen. */
    private static final double OPEN_END = 0.5;

    /** In prior SDs. */
    private static final double CONFLICT = 2;

    /** A count this many SDs from its mean is rare even among a hundred. */
    private static final double STRAY = 3.5;

    void addTo(Result.Builder result) {
        lateArrivals().forEach(result::warn);
        unsurveyedEnd(result);
        identification(result);
        if (!shown.run().split() && shown.season().hatcheryLanded() > 0) {
            result.warn(
                    "Anglers landed hatchery fish, and this fit takes the run as one stock. If the hatchery fish came later than the wild, the total may be far too low. Compare "
                            + ModelOption.STOCKS.with("2")
                            + ". Any stock-recruit and recovery below count them all as wild.");
        }
        if (shown.season().measured().stream().allMatch(swim -> swim.present() == 0)) {
            result.warn(
                    shown.year()
                            + " had no tags on any survey, so its detection and survey life are borrowed. The limits do not allow for a year that differed from the others.");
        }
        if (!model().estimatesSd() && !model().settings.has(AdultSetting.LIFE_SD)) {
            result.warn("Fewer than " + RunModel.FEWEST_LIVES
                    + " survey lives cannot give their own SD, so it is taken as " + AdultSetting.LIFE_SD.usual
                    + " days, as on the Cheakamus River. Set life_sd to change it.");
        }
        unsuitedSettings(result);
        strays(result);
        otherYears(result);
    }

    /** The stocks of which much arrives after the last useful survey. */
    static List<Integer> late(FittedYear year) {
        LocalDate last = year.lastUsefulSurvey();
        return IntStream.range(0, year.run().stocks().size())
                .filter(stock -> year.arrivingAfter(stock, last) >= LATE)
                .boxed()
                .toList();
    }

    private RunModel model() {
        return shown.fit().model();
    }

    private boolean sampled() {
        return how.method() == EscapementSettings.Method.MCMC;
    }

    private Stream<String> lateArrivals() {
        LocalDate useful = shown.lastUsefulSurvey();
        List<Swim> swims = shown.season().measured();
        LocalDate last = swims.get(swims.size() - 1).date();
        return late(shown).stream()
                .map(stock -> "About " + Format.WHOLE_PERCENT.show(shown.arrivingAfter(stock, useful)) + " of the "
                        + (shown.run().split() ? Text.key(shown.run().name(stock)) + " " : "")
                        + "run arrives after the last useful survey, on " + Format.DATE.show(useful)
                        + (last.equals(useful) || shown.arrivingAfter(stock, last) < 0.01
                                ? ""
                                : ", and " + Format.WHOLE_PERCENT.show(shown.arrivingAfter(stock, last))
                                        + " after the very last, on " + Format.DATE.show(last)
                                        + ", when swimmers saw poorly")
                        + ". Those fish were hardly counted: their number comes from the shape of the arrival curve"
                        + (stock == YearRun.HATCHERY
                                ? " and the late-arrival penalty. See the table of its sensitivity."
                                : "."));
    }

    /** A beta curve's shape says how much of a run is still to come. Deviates do not, so the usual warning cannot be relied on. */
    private void unsurveyedEnd(Result.Builder result) {
        List<Swim> swims = shown.season().measured();
        Swim last = swims.get(swims.size() - 1);
        double peak = swims.stream()
                .mapToDouble(swim -> swim.seen() / shown.detection(swim))
                .max()
                .orElseThrow();
        if (how.arrival() == EscapementSettings.Arrival.DEVIATE
                && last.seen() / shown.detection(last) > OPEN_END * peak) {
            result.warn("The run was not over by the last survey, on " + Format.DATE.show(last.date())
                    + ". The deviate model allows for few fish after it, so the estimate and its upper limit may be far too low. Compare "
                    + ModelOption.ARRIVAL.with("beta") + ".");
        }
    }

    private void identification(Result.Builder result) {
        Maximum maximum = shown.fit().maximum();
        List<Quantity> lost = Stream.of(
                        model().shared(), shown.run().timing(), shown.run().escapements())
                .flatMap(List::stream)
                .filter(quantity -> maximum.se(quantity) > Maximum.UNIDENTIFIED)
                .toList();
        Predicate<Quantity> ofLife = quantity -> List.of("lm", "lh", "ls").contains(quantity.key());
        if (lost.stream().anyMatch(ofLife)) {
            result.warn(
                    "Survey life is not identified: the data do not show how long fish stay if they come early or late. "
                            + Format.counted(model().lives.size(), "fish has", "fish have")
                            + " both an entry and a departure, too few or too alike in date to fix "
                            + keys(lost.stream().filter(ofLife))
                            + ": the likelihood has a ridge, along which very different values fit about as well. "
                            + (sampled()
                                    ? "The priors choose among them, so check that the priors suit this river."
                                    : "Do not quote those values. The escapement's error takes in the ridge only as far as a straight line can.")
                            + " More fish tagged below the survey area, early and late, would cure it.");
        }
        if (lost.stream().anyMatch(ofLife.negate())) {
            result.warn("The data alone do not identify " + keys(lost.stream().filter(ofLife.negate()))
                    + ": very different values fit about as well. "
                    + (sampled()
                            ? "The result leans on the priors, so try others with " + ModelOption.SET + "."
                            : "The errors are unreliable. Use " + ModelOption.METHOD.with("mcmc") + "."));
        }
        if (!sampled() && how.arrival() == EscapementSettings.Arrival.DEVIATE) {
            result.warn(
                    "Maximum likelihood puts no arrivals at all between many of the surveys, and its errors take those zeros as certain. Quote the limits of "
                            + ModelOption.METHOD.with("mcmc") + ".");
        } else if (!sampled() && !late(shown).isEmpty()) {
            result.warn(
                    "With a late run the likelihood has a long tail towards more fish, which these limits miss. Quote those of "
                            + ModelOption.METHOD.with("mcmc") + ".");
        }
    }

    /** The usual priors and penalty suit winter steelhead, and count their days from 1 January. */
    private void unsuitedSettings(Result.Builder result) {
        AdultSettings settings = model().settings;
        List<AdultSetting> days = Stream.of(AdultSetting.PRIOR_LH, AdultSetting.PENALTY_DAY)
                .filter(setting -> !settings.has(setting)
                        && (setting == AdultSetting.PRIOR_LH
                                ? sampled()
                                : shown.run().split()))
                .toList();
        if (!settings.text(AdultSetting.SEASON_START).equals(AdultSetting.SEASON_START.usual) && !days.isEmpty()) {
            result.warn(
                    "The season does not start on 1 January, so the usual values of these settings may not suit it: "
                            + days.stream()
                                    .map(setting -> Text.code(setting) + " falls on "
                                            + Format.DATE.show(shown.season().date(settings.number(setting))))
                                    .collect(Collectors.joining(", and "))
                            + ". Set them for this run.");
        }
        double[] mode = shown.fit().centre();
        List<Quantity> pulled = IntStream.range(0, model().priors.size())
                .filter(i -> sampled()
                        && Math.abs(mode[i] - model().priors.get(i).mean())
                                > CONFLICT * model().priors.get(i).sd())
                .mapToObj(model().shared()::get)
                .toList();
        if (!pulled.isEmpty()) {
            result.warn("The data disagree with the prior of " + keys(pulled.stream())
                    + ", which is pulling the estimate. Set a prior that suits this river, and compare "
                    + ModelOption.METHOD.with("ml") + ".");
        }
    }

    private static String keys(Stream<Quantity> quantities) {
        return quantities.map(Quantity::key).collect(Collectors.joining(", ")).replaceFirst(", ([^,]*)$", " and $1");
    }

    /** On the square-root scale, a Poisson count has an SD of a half. */
    private void strays(Result.Builder result) {
        double[] x = shown.fit().centre();
        double[] present = new RunCurves(model(), shown.run()).at(x).present();
        String strays = shown.season().measured().stream()
                .flatMap(swim -> {
                    double expected = RunModel.detection(x, swim.clarity())
                            * present[shown.season().day(swim.date())];
                    return 2 * Math.abs(Math.sqrt(swim.seen() + 0.375) - Math.sqrt(expected + 0.375)) > STRAY
                            ? Stream.of(Format.DATE.show(swim.date()) + " (" + swim.seen() + " seen, "
                                    + Format.COUNT.show(expected) + " expected)")
                            : Stream.empty();
                })
                .collect(Collectors.joining(", "));
        if (!strays.isEmpty()) {
            result.warn("Some counts are further from the fit than chance explains: " + strays
                    + ". Check them. If they are right, the limits are too narrow.");
        }
    }

    private void otherYears(Result.Builder result) {
        int firstSplit = years.stream()
                .filter(year -> year.run().split())
                .mapToInt(FittedYear::year)
                .min()
                .orElse(Integer.MAX_VALUE);
        others(
                result,
                year -> year.fit() != shown.fit() && !year.fit().converged(),
                "The fit did not converge in %s, so do not rely on those years.");
        others(
                result,
                year -> year.run().escapements().stream()
                        .anyMatch(quantity -> year.fit().estimate(quantity).isEmpty()),
                "The data set no limit on the escapement in %s, which the trend leaves out. Use "
                        + ModelOption.METHOD.with("mcmc") + ".");
        others(
                result,
                year -> !late(year).isEmpty(),
                "A fifth or more of a stock also arrives after the last useful survey in %s.");
        others(
                result,
                year -> !year.run().split() && year.season().hatcheryLanded() > 0,
                "Hatchery fish are counted as wild in %s, since the run is fitted as one stock.");
        String unsampled = listed(years.stream()
                .filter(year -> !year.run().split()
                        && year.season().hatcheryLanded() == 0
                        && (year.season().fish().stream().anyMatch(fish -> fish.stock() == Stock.HATCHERY)
                                || (year.year() > firstSplit
                                        && year.season().landed().isEmpty()))));
        if (!unsampled.isEmpty()) {
            result.warn("No anglers' catch tells the stocks apart in " + unsampled
                    + ", so every fish there is taken as wild.");
        }
    }

    private void others(Result.Builder result, Predicate<FittedYear> wrong, String warning) {
        String listed = listed(
                years.stream().filter(year -> year.year() != shown.year()).filter(wrong));
        if (!listed.isEmpty()) {
            result.warn(warning.replace("%s", listed));
        }
    }

    private static String listed(Stream<FittedYear> some) {
        return some.map(year -> Integer.toString(year.year())).collect(Collectors.joining(", "));
    }
}
