package riffle.files.adult;

import java.util.Optional;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.AdultRun;
import riffle.estimates.adult.AdultSettings;
import riffle.estimates.result.Result;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.AdultTable;

/** A stored adult study, with the stored detections and gauge readings that bear on it. */
public record StoredAdults(AdultStudy study, AdultRun run) {
    /** {@code overriding} takes the place of the study's own settings. */
    public static StoredAdults read(Records records, Entry<AdultStudy> study, AdultSettings overriding) {
        AdultRecords rows =
                new AdultRecords(records.adultRows(study.id()), study.body().species(), overriding);
        AdultRun.Builder run = new AdultRun.Builder(rows, study.body().zone());
        // A station may hold millions of detections of another study's fish.
        if (!rows.rows(AdultTable.ANTENNAS).isEmpty()) {
            records.observations().eachDetection(made -> run.add(made.body(), made.time(), made.detail()));
        }
        if (!rows.rows(AdultTable.COUNTS).isEmpty()
                || !rows.rows(AdultTable.SURVEYS).stream().allMatch(row -> row.has("discharge_m3s"))) {
            records.observations().eachReading(made -> run.add(made.body(), made.time(), made.detail()));
        }
        return new StoredAdults(study.body(), run.build());
    }

    /** A result with the study's name and note. */
    public Result.Builder begin(String model, String what) {
        Result.Builder result = new Result.Builder(model, study.name() + ": " + study.species() + " " + what);
        result.setting("study", study.name());
        Optional.ofNullable(study.note()).ifPresent(result::lead);
        return result;
    }
}
