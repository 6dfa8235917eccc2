package riffle.models.survival;

/** The two kinds of chance in the model. Step j, from 0, holds survival from occasion j to j + 1, and detection at j + 1. */
public enum Parameter {
    PHI,
    P
}
