package riffle.models.survival;

import riffle.protocol.record.BadInputException;

/**
 * Where a fish was seen, with a 1 or 0 for each occasion. Its first 1 is its release. A dot marks an occasion on
 * which it could not have been seen.
 *
 * @param count how many fish it stands for
 * @param where names it in a message: a file's row, or a tag
 * @param lost whether they were taken out at their last detection: MARK's loss on capture
 */
public record History(String digits, long count, String where, boolean lost) {
    private static final int MOST_OCCASIONS = 200;

    public History {
        if (digits.length() < 2
                || digits.length() > MOST_OCCASIONS
                || !digits.chars().allMatch(c -> c == '0' || c == '1' || c == '.')) {
            throw new BadInputException(
                    where + ": the history \"" + digits + "\" must be from 2 to 200 digits, each 0, 1 or a dot."
                            + (digits.matches("\\d+|.*[eE]\\+.*")
                                    ? " If a spreadsheet took it for a number, save the column as text."
                                    : ""));
        }
        if (digits.indexOf('1') < 0) {
            throw new BadInputException(where + ": the history has no 1. Its first 1 is the release.");
        }
        if (count < 1) {
            throw new BadInputException(where + ": the history counts no fish.");
        }
        digits = "0".repeat(digits.indexOf('1')) + digits.substring(digits.indexOf('1'));
    }

    /** As in MARK, a negative count is of fish lost on capture. */
    public History(String digits, long count, String where) {
        this(digits, Math.abs(count), where, count < 0);
    }

    /** The digits for as long as it was at large, with 0 for a dot. */
    String followed() {
        return (lost ? digits.substring(0, last() + 1) : digits).replace('.', '0');
    }

    /** Equal for fish that were looked for on the same occasions, from this one on. */
    String sampling(int from) {
        return digits.substring(from).replace('1', '0');
    }

    boolean unsampled(int occasion) {
        return digits.charAt(occasion) == '.';
    }

    /** Whether it was seen at that occasion and went on from it. */
    boolean released(int occasion) {
        return seen(occasion) && !(lost && occasion == last());
    }

    int first() {
        return digits.indexOf('1');
    }

    int last() {
        return digits.lastIndexOf('1');
    }

    boolean seen(int occasion) {
        return digits.charAt(occasion) == '1';
    }
}
