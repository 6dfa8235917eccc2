package riffle.companion.fleet;

import riffle.estimates.result.Format;
import riffle.protocol.journal.Journal;

/** How many stray records and held bundles are waiting for an admin's decision. */
public record Waiting(long records, long bundles) {
    public static Waiting in(Journal journal) {
        return new Waiting(
                journal.read(records -> records.strays().count()), new HeldBundles(journal.folder()).waiting());
    }

    public boolean any() {
        return records + bundles > 0;
    }

    /** As in "3 records and 1 bundle". */
    public String inWords() {
        return (records == 0 ? "" : Format.counted(records, "record", "records"))
                + ((records == 0 || bundles == 0) ? "" : " and ")
                + (bundles == 0 ? "" : Format.counted(bundles, "bundle", "bundles"));
    }
}
