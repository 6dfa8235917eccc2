package riffle.models.survival;

import riffle.protocol.record.BadInputException;

/**
 * Where a fish was seen, with a 1 or 0 for each occasion. Its first 1 is its release.
 *
 * @param count how many fish it stands for
 * @param where names it in a message: a file's row, or a tag
 */
public record History(String digits, long count, String where) {
    private static final int MOST_OCCASIONS = 200;

    public History {
        if (digits.length() < 2
                || digits.length() > MOST_OCCASIONS
                || !digits.chars().allMatch(c -> c == '0' || c == '1')) {
            throw new BadInputException(
                    where + ": the history \"" + digits + "\" must be from 2 to 200 digits, each 0 or 1."
                            + (digits.matches("\\d+|.*[eE]\\+.*")
                                    ? " If a spreadsheet took it for a number, save the column as text."
                                    : ""));
        }
        if (digits.indexOf('1') < 0) {
            throw new BadInputException(where + ": the history has no 1. Its first 1 is the release.");
        }
        if (count < 1) {
            throw new BadInputException(where + ": the count is " + count + ". Losses on capture are not modelled.");
        }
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
