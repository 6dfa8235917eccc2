package riffle.estimates.telemetry;

/** What cleaning has to say of a detection. The first that applies is the one it gets. */
public enum Flag {
    NONE(true, "Nothing to remark"),
    FAST(true, "Counted, though reached faster than the warning speed"),
    SKIPS(true, "Counted, though stations were skipped"),
    UPSTREAM(true, "Counted, though reached by moving upstream"),
    LONE(true, "Counted, though alone, since it fits the track"),
    KEPT(true, "Kept by a reviewer"),
    TEST_TAG(false, "A test tag"),
    HANDLED(false, "Read in the hand"),
    UNKNOWN_TAG(false, "Not a tag of this study"),
    DUPLICATE(false, "Repeats another detection"),
    NOT_DEPLOYED(false, "Outside every deployment"),
    BEFORE_RELEASE(false, "Before release"),
    IN_DOUBT(false, "In doubt when it was read or stored"),
    MIN_LAG(false, "No other near it in time on its receiver (min-lag)"),
    TOO_FEW(false, "Too few detections of the tag in all"),
    UNCONNECTED(false, "No way there by water"),
    TOO_FAST(false, "Reached too fast"),
    TOO_MANY_SKIPPED(false, "Too many stations skipped"),
    INACTIVE(false, "The tail of an inactive tag"),
    REJECTED(false, "Rejected by a reviewer");

    private final boolean counts;
    private final String meaning;

    Flag(boolean counts, String meaning) {
        this.counts = counts;
        this.meaning = meaning;
    }

    /** Whether it is taken as a live fish. */
    public boolean counts() {
        return counts;
    }

    public String meaning() {
        return meaning;
    }
}
