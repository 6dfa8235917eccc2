package riffle.estimates.passage;

/** Says what a season would need for a method to be used. */
final class Lacking extends Exception {
    private static final long serialVersionUID = 1;

    Lacking(String what) {
        super(what, null, false, false);
    }
}
