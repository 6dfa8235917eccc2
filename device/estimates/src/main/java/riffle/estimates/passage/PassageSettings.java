package riffle.estimates.passage;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/**
 * What a user may say to the methods of catch per hour. Null leaves each to the data.
 *
 * @param window the first and last day on which clips are taken to pass, for the share of its hours that was fished
 * @param gauge daily values of the covariate, in place of the visits'
 * @param enterEvenly whether a volitional release enters the river evenly, and not all on its last day
 * @param residenceFrom the method whose passage the residence model takes
 */
public record PassageSettings(
        @Nullable List<MonthDay> window,
        @Nullable Double longRunEfficiency,
        @Nullable SecchiCurves secchiCurves,
        @Nullable Covariate covariate,
        Map<LocalDate, Double> gauge,
        boolean enterEvenly,
        @Nullable Method residenceFrom,
        long seed) {

    public static final PassageSettings DEFAULT = new PassageSettings(null, null, null, null, Map.of(), false, null, 1);

    public PassageSettings {
        gauge = Map.copyOf(gauge);
        if (longRunEfficiency != null && !(longRunEfficiency > 0 && longRunEfficiency <= 1)) {
            throw new BadInputException("The long-run efficiency must be above 0% and at most 100%.");
        }
    }

    void addTo(Result.Builder result) {
        result.seed(seed);
        Optional.ofNullable(window)
                .ifPresent(days -> result.setting(
                        "window",
                        days.get(0).toString().substring(2) + "/"
                                + days.get(1).toString().substring(2)));
        Optional.ofNullable(longRunEfficiency)
                .ifPresent(given -> result.setting("long_run_efficiency", given.toString()));
        Optional.ofNullable(secchiCurves).ifPresent(curves -> result.setting("secchi_curves", curves.name()));
        Optional.ofNullable(covariate).ifPresent(chosen -> result.setting("covariate", Text.code(chosen)));
        Optional.ofNullable(residenceFrom).ifPresent(method -> result.setting("residence_from", Text.code(method)));
        if (enterEvenly) {
            result.setting("entry", "evenly");
        }
        new TreeMap<>(gauge).forEach(result::input);
    }
}
