package riffle.files.trap;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.files.table.Moment;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/**
 * One row of a trap table, read and not yet placed. The records in it have {@link #NOWHERE} for a parent and no times.
 *
 * @param time null for a row of the sites table, or one known only by its visit's id
 * @param visit null where the row says nothing of a visit
 * @param trialRecaptures recaptures given only as a release's total, with no day of their own
 * @param other a stall, or a hatchery's release
 * @param catchId the id that an agency's database gives the row's fish
 * @param sourceSite where an agency caught the fish that it released
 */
record TrapRow(
        TrapTable table,
        long line,
        Place place,
        @Nullable Moment time,
        @Nullable String visitId,
        @Nullable Seen visit,
        List<Catch> catches,
        @Nullable Release release,
        List<Catch> trialRecaptures,
        @Nullable String recaptureSite,
        @Nullable Body other,
        @Nullable Setup setup,
        @Nullable String catchId,
        @Nullable String sourceSite) {

    static final RecordId NOWHERE = new RecordId("0".repeat(16), 1);

    record Place(
            @Nullable String study,
            @Nullable String site,
            @Nullable String trap,
            Trap.@Nullable Gear gear,
            @Nullable ZoneId zone) {
        Place atSite(String name) {
            return new Place(study, name, trap, gear, zone);
        }
    }

    /** How much a row knows of its visit. */
    enum Knows {
        /** Only its recaptures or its conditions, so its catch may not be whole. */
        PART,
        CATCH,
        VISIT
    }

    /** A visit as one row sees it. Null is "not said". */
    record Seen(
            Knows knows,
            Visit body,
            @Nullable Moment since,
            @Nullable Double hours,
            @Nullable Moment end,
            @Nullable Boolean leftFishing,
            @Nullable Boolean fishCounted,
            @Nullable Double endRpm,
            @Nullable String endNote) {}

    /** A row of the sites table. */
    record Setup(
            Site site, @Nullable String flowsTo, @Nullable String studyNote) {}

    TrapRow at(Place where) {
        return at(where, time, visitId, visit);
    }

    TrapRow at(Place where, @Nullable Moment when, @Nullable String id, @Nullable Seen seen) {
        return new TrapRow(
                table,
                line,
                where,
                when,
                id,
                seen,
                catches,
                release,
                trialRecaptures,
                recaptureSite,
                other,
                setup,
                catchId,
                sourceSite);
    }

    TrapRow with(List<Catch> caught, @Nullable Release released) {
        return new TrapRow(
                table,
                line,
                place,
                time,
                visitId,
                visit,
                caught,
                released,
                trialRecaptures,
                recaptureSite,
                other,
                setup,
                catchId,
                sourceSite);
    }

    void warn(String text) {
        table.findings().warn(line, text);
    }

    void leaveOut(String cause) {
        table.findings().leaveOut(line, cause, "");
    }
}
