package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Trap;

/** Exports of the DataTackle tablet application. A visit there ends a period of fishing, and "start" is when that began. */
final class DataTackle {
    private static final String VISIT = "trapvisitid=visit_id trapvisittimeend=date trapname=trap";

    static final List<AgencyLayout> LAYOUTS = List.of(
            AgencyLayout.of(
                    "datatackle-catch",
                    "trapvisittimeend speciescommonname numfishcaught",
                    VISIT
                            + " releaseid=release_id speciescommonname=species capturerun=run adiposeclipped=adipose_clipped dead=dead"
                            + " lifestage=life_stage forklength=fork_length_mm weight=weight_g numfishcaught=count pluscount=plus_count",
                    DataTackle::caught),
            AgencyLayout.of(
                    "datatackle-trap",
                    "trapvisittimestart trapvisittimeend trapfunctioning",
                    VISIT
                            + " trapvisittimestart=fishing_since trapvisittimerestart=end trapfunctioning=status whytrapnotfunctioning=reason"
                            + " rpmatstart=cone_rpm rpmatend=end_cone_rpm inhalfconeconfiguration=half_cone debrisvolumegal=debris_gallons",
                    DataTackle::visited),
            AgencyLayout.of(
                    "datatackle-environmental",
                    "trapvisittimeend measurename measurevaluenumeric measureunit",
                    VISIT,
                    DataTackle::measured),
            AgencyLayout.of(
                    "datatackle-release",
                    "releaseid releasedate totalwildfishreleased totalhatcheryfishreleased",
                    "releaseid=release_id releasedate=date totalhatcheryfishreleased=released runhatcheryfish=run",
                    DataTackle::released));

    /** A cone turns thousands of times a day. */
    private static final int FEWEST_LIKELY_TURNS = 20;

    private DataTackle() {}

    private static void placed(Cells row) {
        row.say(
                Meaning.SITE,
                AgencyLayout.withoutGear(row.under("site").isEmpty() ? row.under("stream") : row.under("site")));
        row.say(Meaning.GEAR, Trap.Gear.SCREW_TRAP);
    }

    private static void caught(Cells row) {
        placed(row);
        String mark = row.under("marktype") + " " + row.under("markposition");
        if (mark.matches("(?i).*clip.*adipose.*")) {
            row.say(Meaning.ADIPOSE_CLIPPED, true);
        }
        row.remark("mark:", mark.strip());
    }

    private static void visited(Cells row) {
        placed(row);
        row.say(Meaning.LEFT_FISHING, !row.under("trapstatusatend").matches("(?i)end.*"));
        row.say(Meaning.FISH_COUNTED, !row.under("fishprocessed").matches("(?i).*(not processed|no catch data).*"));
        Double turns = row.numberUnder("totalrevolutions");
        if (turns != null && turns < FEWEST_LIKELY_TURNS) {
            row.warn("total_revolutions is too few for a period of fishing, and is kept only as a note.");
            row.remark("total revolutions", row.under("totalrevolutions"));
        } else {
            row.work(Meaning.CONE_TURNS, turns);
        }
    }

    private static void measured(Cells row) {
        placed(row);
        String measure = Text.key(row.under("measurename") + ": " + row.under("measureunit"));
        Stream.of(
                        Map.entry(".*temperature.*: f.*", Meaning.WATER_FAHRENHEIT),
                        Map.entry(".*temperature.*: c.*", Meaning.WATER_CELSIUS),
                        Map.entry(".*flow.*(feet|cfs).*", Meaning.FLOW_CFS),
                        Map.entry(".*flow.*(meter|metre|cms).*", Meaning.FLOW_CMS),
                        Map.entry(".*turbidity.*ntu.*", Meaning.TURBIDITY_NTU))
                .filter(known -> measure.matches(known.getKey()))
                .findFirst()
                .ifPresentOrElse(
                        known -> row.work(known.getValue(), row.numberUnder("measurevaluenumeric")),
                        () -> row.tell("a measure that Riffle does not store."));
    }

    /** A recapture does not say whether it was wild, so a mixed release is one release. */
    private static void released(Cells row) {
        int wild = requireNonNullElse(row.countUnder("totalwildfishreleased"), 0);
        int hatchery = requireNonNullElse(row.countUnder("totalhatcheryfishreleased"), 0);
        row.say(
                Meaning.SITE,
                AgencyLayout.withoutGear(
                        row.under("releasesite").isEmpty() ? row.under("stream") : row.under("releasesite")));
        row.work(Meaning.RELEASED, (double) wild + hatchery);
        row.say(Meaning.ORIGIN, wild == 0 ? "hatchery" : hatchery == 0 ? "wild" : "");
        row.remark("", wild > 0 && hatchery > 0 ? wild + " wild and " + hatchery + " hatchery" : null);
        int dead = requireNonNullElse(row.countUnder("totalwildfishdead"), 0)
                + requireNonNullElse(row.countUnder("totalhatcheryfishdead"), 0);
        row.remark("died before release:", dead == 0 ? null : Integer.toString(dead));
        row.remark("fork length (mm)", row.under("hatcheryfishforklength"));
    }
}
