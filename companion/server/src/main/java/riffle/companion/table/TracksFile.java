package riffle.companion.table;

import java.io.Writer;
import riffle.estimates.telemetry.Tracks;

/** @deprecated Use {@link riffle.analyses.survival.TracksFile}. */
@Deprecated
public final class TracksFile {
    private TracksFile() {}

    public static void write(Tracks tracks, Writer out) {
        riffle.analyses.survival.TracksFile.write(tracks, out);
    }
}
