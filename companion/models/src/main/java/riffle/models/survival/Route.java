package riffle.models.survival;

import riffle.models.formula.Covariate;
import riffle.models.formula.Subject;

/**
 * The chance that a group's mean fish, alive at one occasion, is alive at another, and if {@code heard}, detected there.
 *
 * @param subject the group, or a fish that differs from its mean in some covariate
 */
record Route(Group group, Subject subject, int from, int to, boolean heard) {
    static Route survival(Group group, int from, int to) {
        return new Route(group, group, from, to, false);
    }

    static Route detection(Group group, int occasion) {
        return new Route(group, group, occasion, occasion, true);
    }

    Route andHeard() {
        return new Route(group, subject, from, to, true);
    }

    Route with(Covariate changed, double value) {
        return new Route(
                group,
                (covariate, step) -> covariate.name().equals(changed.name()) ? value : subject.value(covariate, step),
                from,
                to,
                heard);
    }
}
