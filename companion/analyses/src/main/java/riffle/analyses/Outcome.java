package riffle.analyses;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;

/**
 * A result, and whatever else its analysis has for the command or queue that ran it.
 *
 * @param failure why a command should fail; a page shows the result all the same, since it holds the catch so far
 * @param summary what a terminal prints, where all the tables would be too long
 * @param files further files to save beside the result, by name
 * @param afterSaving stores any record that was asked for; a run that repeats another leaves it out
 */
public record Outcome(
        Result result,
        @Nullable String failure,
        @Nullable Summary summary,
        Map<String, Consumer<Writer>> files,
        Runnable afterSaving) {
    /** Some of a result's tables, and the names of the rest. */
    public record Summary(List<Table> tables, String rest) {}

    public static Outcome of(Result result) {
        return new Outcome(result, null, null, Map.of(), () -> {});
    }

    public Outcome failing(String why) {
        return new Outcome(result, why, summary, files, afterSaving);
    }

    public Outcome summarised(@Nullable Summary shorter) {
        return new Outcome(result, failure, shorter, files, afterSaving);
    }

    public Outcome withFiles(Map<String, Consumer<Writer>> further) {
        return new Outcome(result, failure, summary, further, afterSaving);
    }

    public Outcome then(Runnable store) {
        return new Outcome(result, failure, summary, files, store);
    }
}
