package riffle.files.intake;

import java.util.function.DoubleConsumer;

/** Follows a long reading. */
public interface Progress {
    Progress UNSEEN = (stage, file) -> share -> {};

    /** What to tell the share of one stage of one file that is done. It is told 1 at the end. */
    DoubleConsumer of(String stage, String file);
}
