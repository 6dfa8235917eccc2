package riffle.models.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The formulas to try where none are given, from what the data hold. */
final class DefaultModels {
    /** With more groups and segments than this, a term for each is too slow to try unasked. */
    private static final int MOST_CELLS = 120;

    private final Histories histories;
    private final Vocabulary names;

    DefaultModels(Histories histories) {
        this.histories = histories;
        this.names = new Vocabulary(histories, Parameter.PHI);
    }

    /** The general model: survival and detection differ by group and occasion. */
    Model general() {
        return levels("G") > 1 ? Model.of("seg * G", "s * G") : Model.of("seg", "s");
    }

    List<String> phi() {
        List<String> bases = new ArrayList<>(List.of(segment()));
        bases.add(distance());
        List<String> formulas = new ArrayList<>();
        for (String base : bases) {
            formulas.add(base);
            if (levels("HW") > 1) {
                formulas.add(plus(base, "HW"));
                formulas.add(plus(base, "HW + Mi_H + Mi_W"));
            }
            if (groupsAdd()) {
                formulas.add(plus(base, "G"));
            }
        }
        if (names.has("FL")) {
            formulas.add(plus(segment(), levels("HW") > 1 ? "HW + FL" : "FL"));
        }
        if (generalIsSmall()) {
            formulas.add(general().phi().toString());
        }
        return formulas;
    }

    /** Receivers differ, so named stations never share one chance of detection. */
    List<String> p() {
        List<String> formulas = new ArrayList<>(histories.named() ? List.of(station()) : List.of("1", station()));
        formulas.add(byLevel());
        if (generalIsSmall()) {
            formulas.add(general().p().toString());
        }
        return formulas;
    }

    /** The model whose detection the test tags are set against. */
    Model forTestTags() {
        return Model.of(segment() + (levels("HW") > 1 ? " + HW" : ""), byLevel());
    }

    /** One slope for river and sea together would be set by the sea's long segments, and be wrong in the river. */
    private String distance() {
        String byHabitat = histories.headings().stream()
                .filter(name -> name.startsWith(StudyHistories.DISTANCE_IN) && histories.named() && names.has("dist"))
                .collect(Collectors.joining(" + "));
        return !byHabitat.isEmpty() ? byHabitat : names.has("dist") ? "dist" : "1";
    }

    private String byLevel() {
        return station()
                + histories.headings().stream()
                        .filter(name -> name.startsWith(StudyHistories.LEVEL) && names.has(name))
                        .map(name -> " + " + name)
                        .collect(Collectors.joining());
    }

    /** Stations move between years. */
    private String segment() {
        return histories.named() && levels("year") > 1 ? "seg:year" : "seg";
    }

    private String station() {
        return histories.named() && levels("year") > 1 ? "s:year" : "s";
    }

    private boolean generalIsSmall() {
        return levels("G") * histories.steps() <= MOST_CELLS;
    }

    private boolean groupsAdd() {
        return levels("G") > Math.max(1, levels("HW"));
    }

    private static String plus(String base, String terms) {
        return base.equals("1") ? terms : base + " + " + terms;
    }

    private int levels(String name) {
        return names.has(name) ? names.covariate(name).levels().size() : 0;
    }
}
