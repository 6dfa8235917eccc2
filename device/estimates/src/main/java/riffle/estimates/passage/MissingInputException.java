package riffle.estimates.passage;

/** Says what a season would need for a method to be used. */
final class MissingInputException extends Exception {
    private static final long serialVersionUID = 1;

    MissingInputException(String what) {
        super(what, null, false, false);
    }
}
