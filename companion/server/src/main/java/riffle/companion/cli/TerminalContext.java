package riffle.companion.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import riffle.analyses.RunContext;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;

/** Runs an analysis for someone at a terminal: on the records held now, with its progress and remarks on standard error. */
final class TerminalContext implements RunContext, AutoCloseable {
    private final PrintWriter err;
    private final Bars bars;

    TerminalContext(PrintWriter err) {
        this.err = err;
        bars = new Bars(err);
    }

    @Override
    public <T> T read(Path data, Function<Records, T> question) {
        return Journal.readFrom(data, question);
    }

    @Override
    public Instant now() {
        return Instant.now();
    }

    @Override
    public void note(String remark) {
        err.println(remark);
    }

    @Override
    public DoubleConsumer of(String stage, String file) {
        return bars.of(stage, file);
    }

    @Override
    public void close() {
        bars.close();
    }
}
