package riffle.estimates.result;

import java.util.List;
import riffle.protocol.record.Text;

/**
 * How far to trust a figure.
 *
 * @param causes why, each as a whole sentence, the gravest first
 */
public record Reliability(Grade grade, List<String> causes) {
    public enum Grade {
        /** Fit to report as it stands. */
        SOUND,
        /** Fit to report together with its limits and its causes. */
        ROUGH,
        /** Not fit to report as the size of the run. */
        UNRELIABLE
    }

    public Reliability {
        causes = List.copyOf(causes);
    }

    /** For example "Rough". */
    public String label() {
        return Text.capitalised(Text.words(grade));
    }
}
