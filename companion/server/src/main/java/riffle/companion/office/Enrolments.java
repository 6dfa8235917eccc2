package riffle.companion.office;

import java.nio.file.Path;

/** @deprecated Use {@link riffle.companion.fleet.Enrolments}. */
@Deprecated
public final class Enrolments extends riffle.companion.fleet.Enrolments {
    public Enrolments(Path folder) {
        super(folder);
    }
}
