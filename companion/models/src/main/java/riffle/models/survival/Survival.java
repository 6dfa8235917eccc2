package riffle.models.survival;

import java.util.function.DoubleConsumer;
import java.util.function.Function;
import riffle.estimates.result.Result;

/** Fits Cormack-Jolly-Seber models to capture histories. */
public final class Survival {
    public static final String MODEL = "survival";

    private final Analysis analysis;
    private final Chances chances;

    Survival(Histories histories, SurvivalSettings settings, Function<String, DoubleConsumer> progress) {
        analysis = new Analysis(histories, settings, progress);
        chances = new Chances(analysis, progress.apply("Finding limits"));
    }

    /** {@code progress} gives what to tell the share done of each named stage. */
    public static Result of(
            String title, Histories histories, SurvivalSettings settings, Function<String, DoubleConsumer> progress) {
        Result.Builder result = new Result.Builder(MODEL, title);
        Survival survival = new Survival(histories, settings, progress);
        SurvivalWarnings.unheard(survival.analysis.histories, survival.chances).ifPresent(result::warn);
        survival.addTo(result);
        return result.build();
    }

    Analysis analysis() {
        return analysis;
    }

    void addTo(Result.Builder result) {
        new SurvivalReport(analysis, chances).addTo(result);
    }

    static String place(Histories histories, int occasion) {
        return (histories.named() ? "" : "occasion ") + histories.occasion(occasion);
    }
}
