package riffle.models.survival;

import riffle.models.formula.Formula;

/** A formula for survival and one for detection, both on the logit scale. */
record Model(Formula phi, Formula p) {
    static Model of(String phi, String p) {
        return new Model(Formula.parse(phi), Formula.parse(p));
    }

    @Override
    public String toString() {
        return "phi(" + phi + ") p(" + p + ")";
    }
}
