package riffle.models.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The right side of a model formula in R's notation (Wilkinson and Rogers 1973): + adds a term and - takes one away, a:b
 * is the product alone, a*b is a + b + a:b, a/b is a + a:b, and (a + b + c)^2 has every pair. There is an intercept unless 0 + or - 1 says otherwise.
 * Two formulas with the same terms are equal.
 */
public final class Formula {
    private static final int MOST_TERMS = 200;

    private final String text;
    private final Tokens tokens;
    private final List<String> names = new ArrayList<>();
    private final Set<Set<String>> terms;
    private boolean intercept = true;

    private Formula(String written) {
        text = written.strip().replaceFirst("^~\\s*", "");
        tokens = new Tokens(text);
        terms = sum();
        tokens.expect("");
        if (terms.isEmpty() && !intercept) {
            throw tokens.mistake("no term is left. For a constant, write 1.");
        }
    }

    /** The ~ in front may be left out. */
    public static Formula parse(String text) {
        return new Formula(text);
    }

    /** As R's update does it: a lone dot in {@code text} stands for this formula. */
    public Formula updated(String text) {
        String change = text.strip().replaceFirst("^~\\s*", "");
        String self = change.matches("\\.\\s*([-+][^.]*)?") ? this.text : "(" + this.text + ")";
        Formula updated = parse(
                change.replaceAll("(?<![\\p{L}\\p{N}_.])\\.(?![\\p{L}\\p{N}_.])", Matcher.quoteReplacement(self)));
        return change.contains("-") ? parse(updated.spelledOut()) : updated;
    }

    /** Term by term, with no trace of those taken away. */
    private String spelledOut() {
        return Stream.concat(
                        intercept && !terms.isEmpty() ? Stream.empty() : Stream.of(intercept ? "1" : "0"),
                        terms.stream()
                                .map(term ->
                                        names.stream().filter(term::contains).collect(Collectors.joining(":"))))
                .collect(Collectors.joining(" + "));
    }

    public boolean mentions(String name) {
        return terms.stream().flatMap(Set::stream).anyMatch(name::equalsIgnoreCase);
    }

    /** In R's order: the intercept, main effects, and then interactions by their degree. */
    public List<Term> bind(Scope scope) {
        Map<String, Variable> variables = new HashMap<>();
        List<Term> bound = new ArrayList<>(intercept ? List.of(new Term(List.of())) : List.of());
        boolean spanned = intercept;
        for (Set<String> term :
                terms.stream().sorted(Comparator.comparingInt(Set::size)).toList()) {
            List<Term.Part> parts = new ArrayList<>();
            for (String name : names.stream().filter(term::contains).toList()) {
                Variable variable = variables.computeIfAbsent(name, unused -> Arithmetic.bind(name, scope));
                Set<String> without = new HashSet<>(term);
                without.remove(name);
                parts.add(new Term.Part(
                        variable, variable.isFactor() && (without.isEmpty() ? spanned : terms.contains(without))));
                // With no intercept, the first factor stands in for it.
                spanned |= variable.isFactor() && without.isEmpty();
            }
            bound.add(new Term(parts));
        }
        return bound;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && intercept == formula.intercept && terms.equals(formula.terms);
    }

    @Override
    public int hashCode() {
        return Objects.hash(intercept, terms);
    }

    @Override
    public String toString() {
        return text;
    }

    private Set<Set<String>> sum() {
        Set<Set<String>> sum = new LinkedHashSet<>();
        boolean adding = !tokens.takeIf("-");
        while (true) {
            if (tokens.peek().matches("[01]")) {
                intercept = tokens.take().equals("1") == adding;
            } else if (adding) {
                sum.addAll(product());
            } else {
                sum.removeAll(product());
            }
            if (!tokens.peek().matches("[-+]")) {
                return sum;
            }
            adding = tokens.take().equals("+");
        }
    }

    private Set<Set<String>> product() {
        Set<Set<String>> left = interaction();
        while (tokens.peek().matches("[*/]")) {
            boolean nested = tokens.take().equals("/");
            Set<Set<String>> right = interaction();
            Set<Set<String>> both = crossed(
                    nested ? Set.of(left.stream().flatMap(Set::stream).collect(Collectors.toSet())) : left, right);
            left.addAll(nested ? Set.of() : right);
            left.addAll(both);
        }
        return left;
    }

    private Set<Set<String>> interaction() {
        Set<Set<String>> left = power();
        while (tokens.takeIf(":")) {
            left = crossed(left, power());
        }
        return left;
    }

    /** R takes x^2 for x, which is never what was meant. */
    private Set<Set<String>> power() {
        Set<Set<String>> base = operand();
        if (!tokens.takeIf("^")) {
            return base;
        }
        if (base.size() < 2 || !tokens.peek().matches("[1-9]")) {
            throw tokens.mistake("^ crosses terms, as in (a + b + c)^2. For a square, write I(x^2).");
        }
        Set<Set<String>> all = base;
        for (int degree = Integer.parseInt(tokens.take()); degree > 1; degree--) {
            all = crossed(all, base);
        }
        return all;
    }

    private Set<Set<String>> operand() {
        if (tokens.takeIf("(")) {
            Set<Set<String>> inside = sum();
            tokens.expect(")");
            return inside;
        }
        if (tokens.peek().equals(".")) {
            throw tokens.mistake(
                    "a dot stands only for an earlier step's formula. For MARK's (.), a constant, write 1.");
        }
        String name = tokens.name() + (tokens.takeIf("(") ? "(" + tokens.rest() : "");
        if (!names.contains(name)) {
            names.add(name);
        }
        return new LinkedHashSet<>(List.of(Set.of(name)));
    }

    private Set<Set<String>> crossed(Set<Set<String>> left, Set<Set<String>> right) {
        if (left.size() * right.size() > MOST_TERMS) {
            throw tokens.mistake("there are too many interactions.");
        }
        Set<Set<String>> crossed = new LinkedHashSet<>();
        for (Set<String> one : left) {
            for (Set<String> other : right) {
                crossed.add(Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet()));
            }
        }
        return crossed;
    }
}
