package riffle.models.formula;

/** The data in which a formula's names are looked up. */
public interface Scope {
    /** Throws {@link BadInputException} for a name that it lacks. */
    Covariate covariate(String name);

    /** Offers a reading's value at every step of every fish, with the number of fish that share it. */
    void each(Variable.Reading reading, boolean steady, Weighted taker);

    /** Takes a value and its weight. */
    @FunctionalInterface
    interface Weighted {
        void take(double value, long count);
    }
}
