package riffle.models.escapement;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.estimates.adult.AdultSetting;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.record.Text;

/** A fit's method and assumptions, in words. */
record EscapementMethod(FittedYear shown, List<FittedYear> years, EscapementSettings how) {
    void addTo(Result.Builder result) {
        result.explain(
                "Fish arrive "
                        + (how.arrival() == EscapementSettings.Arrival.BETA
                                ? "along a beta curve"
                                : "at a rate that is free between one survey and the next")
                        + ", and stay for a survey life that shortens as the season goes on, with an SD of "
                        + Format.DECIMAL.show(model().sd(shown.fit().centre())) + " days. Days count from "
                        + Format.DATE.show(shown.season().first()) + ", and every fish has left by day " + model().days
                        + ". Swimmers see a share of those present, which the tags seen and visibility over discharge both tell. Tagged fish are taken to behave like the rest and to keep their tags, and every fish to pass through the survey area once. "
                        + (shown.run().split()
                                ? "The wild share of anglers' catch so far is taken to be that of the arrivals so far, and both stocks share one survey life and detection. "
                                : "")
                        + "The model is that of Korman et al. (2007), with the second stock added for the Cheakamus River in 2009.");
        if (years.size() > 1) {
            result.explain(
                    (how.years() == EscapementSettings.Years.POOLED
                                    ? "The years are fitted together, with one survey life and one detection curve. "
                                    : "Each year is fitted by itself, with every year's survey lives and tags seen. ")
                            + (how.departures() == EscapementSettings.Departures.ALL
                                    ? "Every year's departures shape each year's run, as if timing never changed."
                                    : "A year's run is shaped by its own departures only.")
                            + " The limits do not allow for detection or survey life that wander from year to year, and are too narrow if they do.");
        }
        result.explain((how.method() == EscapementSettings.Method.MCMC
                        ? "Each figure is a posterior's median, with its SD and central 95%, so the stocks need not add to the total. "
                                + priors()
                        : "Each figure is the maximum-likelihood estimate, with a delta-method error. Its 95% limits are set on the log scale.")
                + " A parameter counts as not identified where the likelihood alone leaves its log, or logit, with an error over 1. A survey counts as useful if detection on it is at least "
                + Format.WHOLE_PERCENT.show(FittedYear.USEFUL) + " of that on the season's median survey.");
    }

    private String priors() {
        List<AdultSetting> priors = Stream.of(AdultSetting.values())
                .filter(setting -> setting.name().startsWith("PRIOR_"))
                .toList();
        return "The priors are log-normal, with these medians and log SDs: "
                + IntStream.range(0, priors.size() / 2)
                        .mapToObj(i -> Text.code(priors.get(2 * i))
                                        .replace("prior_", "")
                                        .replace("tau", "tau - 1") + " "
                                + model().settings.text(priors.get(2 * i)) + ", "
                                + model().settings.text(priors.get(2 * i + 1)))
                        .collect(Collectors.joining("; "))
                + (how.arrival() == EscapementSettings.Arrival.BETA
                        ? ". The peak may be on any day."
                        : ". Every division of the run among the spells between surveys is as likely.");
    }

    private RunModel model() {
        return shown.fit().model();
    }
}
