package riffle.analyses.survival;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import riffle.analyses.input.NamedStudies;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Hearings;
import riffle.estimates.telemetry.StoredStudy;
import riffle.models.survival.Surveys;
import riffle.models.survival.Survival;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;

/** A stored telemetry study with every stored detection of it, ready to be cleaned and fitted. */
public record StoredAnalysis(TagStudy study, StoredStudy held, Hearings hearings, Surveys surveys) {
    public static StoredAnalysis read(Records records, Entry<TagStudy> study) {
        StoredStudy held = new StoredStudy(records.setUp(study.id()));
        held.requireWhole();
        Hearings hearings = new Hearings(held.study());
        records.observations().eachDetection(made -> hearings.add(made.body(), made.detail()));
        return new StoredAnalysis(study.body(), held, hearings, StoredSurveys.of(held, records.observations()));
    }

    /** With no name, the only study. */
    public static Entry<TagStudy> named(Records records, @Nullable String name) {
        return new NamedStudies<>(records.tagStudies(), TagStudy::name)
                .one(
                        name,
                        "No telemetry study is stored here. Set one up on the Telemetry page, or with riffle study load.");
    }

    /** A result with the study's name and note. */
    public Result.Builder begin(String what) {
        Result.Builder result = new Result.Builder(Survival.MODEL, study.name() + ": " + what);
        result.setting("study", study.name());
        Optional.ofNullable(study.note()).ifPresent(result::explain);
        return result;
    }

    /** By the key of each in a settings file. */
    public Map<String, String> settings() {
        return held.rows(SetUpTable.SETTINGS).stream()
                .findFirst()
                .map(SetUpRow::cells)
                .orElse(Map.of());
    }
}
