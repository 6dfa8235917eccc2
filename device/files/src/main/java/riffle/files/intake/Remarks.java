package riffle.files.intake;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import riffle.estimates.result.Format;
import riffle.files.table.Findings;

/** What the user should read about files that were read, a line at a time. */
public final class Remarks {
    private static final int PROBLEMS_PRINTED = 25;

    private Remarks() {}

    /** Each line begins with the name of its file. */
    public static void of(Loading loading, Consumer<String> out) {
        loading.skipped().forEach(reason -> out.accept("Passed over: " + reason));
        Set<String> said = new HashSet<>();
        loading.reports().forEach(report -> of(report, report.name() + ": ", said, out));
    }

    /** Whatever the user should read or act on. A note already {@code said} of another file is not said again. */
    public static void of(Report report, String prefix, Set<String> said, Consumer<String> out) {
        report.notes().stream().filter(said::add).forEach(note -> out.accept(prefix + "Note: " + note));
        report.warnings().forEach(warning -> out.accept(prefix + "Warning: " + warning));
        report.problems().stream()
                .limit(PROBLEMS_PRINTED)
                .forEach(problem -> out.accept(prefix + "Left out line " + problem.line() + ": " + problem.cause()
                        + (problem.text().isEmpty() ? "" : "  | " + problem.text())));
        if (report.leftOut() > PROBLEMS_PRINTED) {
            out.accept(prefix + "Left out " + Format.COUNT.show(report.leftOut() - PROBLEMS_PRINTED)
                    + " more. riffle inspect --json lists up to 1,000.");
        }
        for (Findings.Question question : report.questions()) {
            out.accept(prefix + "To import it: " + question.text());
            if (question.key() == null) {
                int width = report.columns().keySet().stream()
                        .mapToInt(String::length)
                        .max()
                        .orElse(1);
                report.columns()
                        .forEach((heading, meaning) ->
                                out.accept("    " + heading + " ".repeat(width - heading.length()) + " = " + meaning));
            }
        }
    }
}
