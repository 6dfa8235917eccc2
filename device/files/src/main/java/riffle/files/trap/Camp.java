package riffle.files.trap;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Trap;

/** Exports of the CAMP screw trap database. It can list two gears at one place as two sites. */
final class Camp {
    private static final String VISIT = "trapvisitid=visit_id visittime=date subsitename=trap";
    private static final String FISH =
            VISIT + " commonname=species fishorigin=origin lifestage=life_stage forklength=fork_length_mm"
                    + " weight=weight_g n=count mort=dead";

    static final List<AgencyLayout> LAYOUTS = List.of(
            AgencyLayout.of(
                    "camp-recapture", "trapvisitid commonname n releaseid visittime marktype", FISH, Camp::caught),
            AgencyLayout.of("camp-catch", "trapvisitid commonname n visittime", FISH, Camp::caught),
            AgencyLayout.of(
                    "camp-trap",
                    "trapvisitid visittime visittype trapfunctioning",
                    VISIT
                            + " trapfunctioning=status counteratend=cone_turns rpmrevolutionsatstart=cone_rpm rpmrevolutionsatend=end_cone_rpm"
                            + " discharge=flow_cfs watertemp=water_celsius turbidity=turbidity_ntu",
                    Camp::visited),
            AgencyLayout.of(
                    "camp-release",
                    "releaseid nreleased releasetime",
                    "releaseid=release_id releasetime=date nreleased=released commonname=species markedrun=run markedlifestage=life_stage markedfishorigin=origin",
                    Camp::released));

    private Camp() {}

    private static void placed(Cells row) {
        row.say(Meaning.SITE, AgencyLayout.withoutGear(row.under("sitename")));
        String gear = row.under("sitename") + " " + row.under("subsitename");
        row.say(
                Meaning.GEAR,
                Vocabulary.gear(gear)
                        .orElse(gear.matches("(?i).*\\bbox\\b.*") ? Trap.Gear.OTHER : Trap.Gear.SCREW_TRAP));
        String type = Text.key(row.under("visittype"));
        if (type.startsWith("start")) {
            row.say(Meaning.FISHING, false);
        }
        if (!type.isEmpty()) {
            row.say(Meaning.LEFT_FISHING, !type.startsWith("end"));
        }
    }

    private static void visited(Cells row) {
        placed(row);
        boolean fit = !row.under("includecatch").equalsIgnoreCase("no");
        row.say(
                Meaning.FISH_COUNTED,
                fit
                        && !row.under("fishprocessed")
                                .matches("(?i).*(not a sampling|not processed|without process|no catch data).*"));
        row.remark("", fit ? null : "catch marked as unfit for analysis");
        row.say(Meaning.HALF_CONE, row.under("halfcone").equalsIgnoreCase("yes"));
    }

    private static void caught(Cells row) {
        placed(row);
        row.say(Meaning.RELEASE_ID, noRelease(row) ? "" : row.under("releaseid"));
        row.say(
                Meaning.RUN,
                Stream.of("finalrun", "run", "atcapturerun")
                        .flatMap(heading -> Stream.ofNullable(Vocabulary.run(row.under(heading))))
                        .findFirst()
                        .orElse(""));
        row.say(
                Meaning.PLUS_COUNT,
                Stream.of("forklength", "totallength", "weight")
                        .allMatch(size -> row.under(size).isEmpty()));
        row.remark("total length (mm)", row.under("totallength"));
        row.remark("", row.under("actualcount").equalsIgnoreCase("no") ? "count estimated" : null);
    }

    private static void released(Cells row) {
        if (noRelease(row) && row.under("nreleased").matches("(0([.,]0+)?)?")) {
            row.passOver("passed over as CAMP's placeholder for no release.");
        }
        String place = row.under("releasesite");
        row.say(
                Meaning.SITE,
                Vocabulary.nameless(place) ? requireNonNullElse(sourceSite(row), "") : AgencyLayout.withoutGear(place));
        row.remark(
                "",
                Stream.of("appliedmarkcolor", "appliedmarktype", "appliedmarkposition")
                        .map(row::under)
                        .filter(word -> !word.isEmpty())
                        .collect(Collectors.joining(", ")));
        row.remark("test days", row.under("testdays"));
    }

    /** The site at which a release's fish were caught for marking; null where the row names none. */
    static @Nullable String sourceSite(Cells row) {
        String site = row.under("sourceoffishsite");
        return Vocabulary.nameless(site) ? null : AgencyLayout.withoutGear(site);
    }

    /** The ids 0 and 255 stand for no release. */
    private static boolean noRelease(Cells row) {
        return row.under("releaseid").matches("(0|255)([.,]0+)?");
    }
}
