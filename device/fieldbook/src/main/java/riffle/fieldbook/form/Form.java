package riffle.fieldbook.form;

import java.util.List;
import riffle.protocol.journal.Pen;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultStudy;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.TagStudy;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.MethodChoice;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

/** The questions that make one kind of record, and how their answers become it. */
public interface Form {
    /** The fields, filled from the record being corrected or with a new one's defaults. */
    List<Field> fields();

    /** The pen is for any record that the new one needs, such as a site's study. */
    Body read(Answers answers, Pen pen);

    /** The form that corrects a record, filled from it. */
    static Form correcting(Body body, Records records) {
        if (body instanceof Study study) {
            return new StudyForm(study);
        }
        if (body instanceof Site site) {
            return new SiteForm(records.layout(), site);
        }
        if (body instanceof Stall stall) {
            return new StallForm(stall);
        }
        if (body instanceof TagStudy study) {
            return new TagStudyForm(study);
        }
        if (body instanceof SetUpRow row) {
            return SetUpRowForm.correcting(records, row);
        }
        if (body instanceof AdultStudy study) {
            return new AdultStudyForm(study);
        }
        if (body instanceof AdultRow row) {
            return AdultRowForm.correcting(records, row);
        }
        if (body instanceof Verdict verdict) {
            return new VerdictForm(verdict);
        }
        if (body instanceof MethodChoice choice) {
            return new MethodForm(choice.site(), choice);
        }
        RecordId parent = body.parent();
        if (parent == null) {
            throw new BadInputException("The station keeps this record of itself, and it cannot be corrected.");
        }
        Entry<Site> site = records.within(parent, Site.class)
                .orElseThrow(() -> new BadInputException(
                        "This entry's site has not arrived here yet. Try again after the next sync."));
        if (body instanceof Trap trap) {
            return new TrapForm(records.layout(), parent, trap);
        }
        if (body instanceof Visit visit) {
            return new VisitForm(records, parent, site.body(), visit);
        }
        if (body instanceof VisitEnd end) {
            return new VisitEndForm(records, parent, site.body(), end);
        }
        if (body instanceof Catch caught) {
            return new CatchForm(records, parent, site, caught);
        }
        if (body instanceof HatcheryRelease group) {
            return new HatcheryForm(site, group);
        }
        if (body instanceof Release release) {
            return new ReleaseForm(records, site, release);
        }
        throw new BadInputException("A stored fit cannot be corrected. Fit the seasons again to replace it.");
    }
}
