package riffle.companion.runs;

import java.util.List;
import java.util.Locale;
import riffle.analyses.Analysis;
import riffle.analyses.Input;
import riffle.analyses.Option;
import riffle.analyses.catalogue.Catalogue;

/**
 * The built-in analyses.
 *
 * @deprecated Use {@link Catalogue}.
 */
@Deprecated
public enum Model {
    SEASON,
    STRATIFIED,
    SPLINE,
    DARROCH,
    PETERSEN,
    NOOKSACK,
    CLIP_RATIO,
    LENGTHS,
    RUN_TIMING,
    PLAN,
    SURVIVAL,
    ESCAPEMENT;

    public final String label = analysis().label();
    public final String purpose = analysis().purpose();
    public final String tables = analysis().input().hint();

    static Model of(Analysis analysis) {
        return valueOf(analysis.name().replace('-', '_').toUpperCase(Locale.ROOT));
    }

    public String command() {
        return Option.spelled(this);
    }

    public List<Setting> settings(boolean records) {
        return analysis().fields(records).stream().map(Setting::of).toList();
    }

    public boolean readsRecords() {
        return analysis().input().stored() != Input.Stored.NONE;
    }

    Analysis analysis() {
        return Catalogue.named(command());
    }
}
