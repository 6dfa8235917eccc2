package riffle.analyses;

import java.nio.file.Path;
import java.time.Instant;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import riffle.files.intake.Progress;
import riffle.protocol.journal.Records;

/** What an analysis needs of the command or the queue that runs it: records, a clock, and somewhere to report. */
public interface RunContext extends Progress {
    /** Asks a question of a folder's records. A run that repeats another is shown the records that the first saw. */
    <T> T read(Path data, Function<Records, T> question);

    /** The time now or, for a run that repeats another, the time of the first. */
    Instant now();

    /** A remark about the input, which is no part of the result. */
    void note(String remark);

    /** Once this is true, a sampler stops with a {@code CancellationException}. */
    default boolean cancelled() {
        return false;
    }

    /** The progress of a sampler. It stays short of the end, since the chains may yet be extended. */
    default riffle.models.sampling.Progress sampling() {
        DoubleConsumer share = of("Sampling", "");
        return new riffle.models.sampling.Progress() {
            @Override
            public void report(long done, long planned) {
                share.accept(Math.min(0.99, (double) done / planned));
            }

            @Override
            public boolean cancelled() {
                return RunContext.this.cancelled();
            }
        };
    }
}
