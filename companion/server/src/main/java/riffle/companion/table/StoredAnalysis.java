package riffle.companion.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Hearings;
import riffle.estimates.telemetry.StoredStudy;
import riffle.models.survival.Surveys;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.tagging.TagStudy;

/** @deprecated Use {@link riffle.analyses.survival.StoredAnalysis}. */
@Deprecated
public record StoredAnalysis(TagStudy study, StoredStudy held, Hearings hearings, Surveys surveys) {
    public static StoredAnalysis read(Records records, Entry<TagStudy> study) {
        var read = riffle.analyses.survival.StoredAnalysis.read(records, study);
        return new StoredAnalysis(read.study(), read.held(), read.hearings(), read.surveys());
    }

    public static Entry<TagStudy> named(Records records, @Nullable String name) {
        return riffle.analyses.survival.StoredAnalysis.named(records, name);
    }

    public Result.Builder begin(String what) {
        return new riffle.analyses.survival.StoredAnalysis(study, held, hearings, surveys).begin(what);
    }

    public Map<String, String> settings() {
        return new riffle.analyses.survival.StoredAnalysis(study, held, hearings, surveys).settings();
    }
}
