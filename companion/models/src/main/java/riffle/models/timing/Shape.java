package riffle.models.timing;

/** The three models. */
public enum Shape {
    /** Negative binomial counts about a curve with its own spread on each side. Seasons share a distribution. */
    ASYMMETRIC,
    /** The same, with one spread. */
    NORMAL,
    /** Poisson counts about a normal curve that owes nothing to other seasons'. */
    INDEPENDENT;

    boolean hierarchical() {
        return this != INDEPENDENT;
    }

    int spreads() {
        return this == ASYMMETRIC ? 2 : 1;
    }
}
