package riffle.models.formula;

import java.util.List;
import java.util.regex.Pattern;
import riffle.protocol.record.BadInputException;

/** A formula cut into names, numbers and signs, and how far it has been read. */
final class Tokens {
    private static final Pattern TOKEN =
            Pattern.compile("\\s*(`[^`]+`|\\p{L}[\\p{L}\\p{N}_.]*|(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?|\\S)");
    private static final int LONGEST = 1000;

    private final String text;
    private final List<String> tokens;
    private int next;

    Tokens(String text) {
        if (text.length() > LONGEST) {
            throw new BadInputException("A formula may have at most 1,000 characters.");
        }
        this.text = text;
        this.tokens = TOKEN.matcher(text).results().map(found -> found.group(1)).toList();
    }

    /** Empty at the end. */
    String peek() {
        return next < tokens.size() ? tokens.get(next) : "";
    }

    String take() {
        String token = peek();
        next++;
        return token;
    }

    boolean takeIf(String sign) {
        boolean there = peek().equals(sign);
        next += there ? 1 : 0;
        return there;
    }

    void expect(String sign) {
        if (!takeIf(sign)) {
            throw unexpected(sign.isEmpty() ? "+, * or :" : sign);
        }
    }

    /** With its backticks, if it has any. */
    String name() {
        if (!peek().matches("`.+`|\\p{L}.*")) {
            throw unexpected("a name");
        }
        return take();
    }

    /** What follows an opening bracket, up to and with the one that closes it. */
    String rest() {
        StringBuilder inside = new StringBuilder();
        for (int depth = 1; depth > 0; inside.append(take())) {
            if (peek().isEmpty()) {
                throw unexpected(")");
            }
            depth += peek().equals("(") ? 1 : peek().equals(")") ? -1 : 0;
        }
        return inside.toString();
    }

    BadInputException mistake(String cause) {
        return new BadInputException("In the formula \"" + text + "\", " + cause);
    }

    private BadInputException unexpected(String wanted) {
        return mistake(wanted + " is needed " + (peek().isEmpty() ? "at the end." : "in place of \"" + peek() + "\"."));
    }
}
