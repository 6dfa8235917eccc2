package riffle.companion.cli;

import java.io.File;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import riffle.files.intake.Progress;

/** Progress bars on standard error, for work that has lasted long enough to need one. */
public final class Bars implements Progress, AutoCloseable {
    private static final long QUIET_NANOS = Duration.ofSeconds(1).toNanos();
    private static final int WIDTH = 78;

    private final PrintWriter err;

    /** In a log, each state of a bar is a line, so there are few of them. */
    private final boolean terminal = Boolean.getBoolean("riffle.terminal");

    private @Nullable ProgressBar bar;

    public Bars(PrintWriter err) {
        this.err = err;
    }

    @Override
    public DoubleConsumer of(String stage, String file) {
        long began = System.nanoTime();
        String name = file.substring(file.lastIndexOf(File.separatorChar) + 1);
        return share -> {
            if (bar == null && share < 1 && System.nanoTime() - began > QUIET_NANOS) {
                bar = new ProgressBarBuilder()
                        .setTaskName(stage + " " + name.substring(0, Math.min(20, name.length())))
                        .setInitialMax(100)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(terminal ? 250 : 5000)
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
            }
            if (bar != null) {
                bar.stepTo(Math.round(100 * share));
            }
            if (share >= 1) {
                close();
            }
        };
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.print(terminal ? "\n" : "");
        }
    }

    private void draw(String line) {
        err.print(terminal ? "\r" + line : line + "\n");
        err.flush();
    }
}
