package riffle.protocol.trap;

import java.util.List;
import riffle.protocol.imported.Import;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;

/** The trap records that stand at one moment: corrections applied, withdrawn entries left out. */
public interface TrapRecords {
    Layout layout();

    /** A trap's visits, earliest first. */
    List<VisitLog> visits(RecordId trap);

    List<Entry<Stall>> stalls(RecordId trap);

    List<Entry<Release>> releases();

    /** A site's entries that were corrected in two places, neither knowing of the other. */
    List<Entry<Body>> contested(RecordId site);

    /** How many entries this version of Riffle cannot read. */
    long unreadable();

    default List<Entry<HatcheryRelease>> hatcheryReleases(RecordId site) {
        return List.of();
    }

    /** The fits of past seasons that were stored for a site's forecasts, earliest first. */
    default List<Entry<RunTiming>> runTimings(RecordId site) {
        return List.of();
    }

    /** The methods that a programme has chosen for a site's figures, earliest first. */
    default List<Entry<MethodChoice>> methodChoices(RecordId site) {
        return List.of();
    }

    /** The fish of a visit that have a fork length. */
    default List<Entry<Catch>> measured(RecordId visit) {
        return List.of();
    }

    /** The same fish, added up by sort and length. */
    default List<LengthCount> lengths(RecordId visit) {
        return LengthCount.of(measured(visit), fish -> fish);
    }

    /** What reviewers have found to be right about an entry. */
    default List<Entry<Verdict>> verdicts(RecordId subject) {
        return List.of();
    }

    /** The standing imports that brought records of a site. */
    default List<Entry<Import>> importsAt(RecordId site) {
        return List.of();
    }
}
