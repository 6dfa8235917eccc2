package riffle.models.formula;

/** A fish to predict for: a real one, or one made up, such as the mean of a group. */
@FunctionalInterface
public interface Subject {
    double value(Covariate covariate, int step);

    static Subject fish(int index) {
        return (covariate, step) -> covariate.at(index, step);
    }
}
