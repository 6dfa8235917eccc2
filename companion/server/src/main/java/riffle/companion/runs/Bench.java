package riffle.companion.runs;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Outcome;
import riffle.estimates.result.Result;
import riffle.protocol.journal.Extent;

/**
 * A run's working folder.
 *
 * @deprecated The queue's folders are its own affair. To run an analysis, call {@link Analysis#run}.
 */
@Deprecated
public record Bench(Path folder) {
    public record Ticket(
            List<String> arguments, Instant now, @Nullable Extent extent) {}

    public record Stage(String name, int percent) {}

    public Ticket ticket() {
        return new RunFolder(folder).load("ticket.json", Ticket.class).orElseThrow();
    }

    public void leave(Result result, Extent extent) {
        new RunFolder(folder).saveResult(Outcome.of(result), UnaryOperator.identity(), extent);
    }

    public void refuse(String why) {
        new RunFolder(folder).saveRefusal(why);
    }

    /** Runs an analysis at its ticket's time and on its ticket's records, and returns the exit status. */
    public int run(Analysis analysis, Arguments given) {
        return new ChildRun(new RunFolder(folder), ticket().now(), ticket().extent()).run(analysis, given);
    }
}
