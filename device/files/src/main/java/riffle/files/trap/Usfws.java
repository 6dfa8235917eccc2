package riffle.files.trap;

import java.util.List;
import java.util.Map;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

/** The US Fish and Wildlife Service's tables for Battle and Clear creeks. */
final class Usfws {
    private static final Map<String, String> STATIONS = Map.of(
            "ubc",
            "Upper Battle Creek",
            "lbc",
            "Lower Battle Creek",
            "ucc",
            "Upper Clear Creek",
            "lcc",
            "Lower Clear Creek");
    private static final double GALLONS_A_TUB = 10;

    static final List<AgencyLayout> LAYOUTS = List.of(
            AgencyLayout.of(
                    "usfws-catch",
                    "stationcode sampledate commonname count rcatch",
                    "sampleid=visit_id sampledate=date commonname=species lifestage=life_stage run=run count=count dead=dead forklength=fork_length_mm weight=weight_g",
                    Usfws::caught),
            AgencyLayout.of(
                    "usfws-trap",
                    "stationcode sampledate trapfishing cone",
                    "sampleid=visit_id sampledate=date sampletime=time trapstartdate=fishing_since trapstarttime=fishing_since_time"
                            + " trapfishing=fishing gearcondition=status counter=cone_turns turbidity=turbidity_ntu",
                    Usfws::visited),
            AgencyLayout.of(
                    "usfws-release",
                    "releaseid datereleased numberreleased site daysheldpostmark|dayornightrelease",
                    "releaseid=release_id datereleased=date timereleased=time numberreleased=released originreleased=origin"
                            + " releasetemp=water_celsius releaseflow=flow_cfs releaseturbidity=turbidity_ntu",
                    Usfws::released),
            AgencyLayout.of(
                    "usfws-recapture",
                    "releaseid daterecaptured numberrecaptured site releasesite",
                    "releaseid=release_id daterecaptured=date numberrecaptured=recaptured",
                    Usfws::placed));

    private Usfws() {}

    private static void placed(Cells row) {
        String named = row.under("site").isEmpty() ? row.under("stationcode") : row.under("site");
        row.say(
                Meaning.SITE,
                STATIONS.values().stream()
                        .filter(named::equalsIgnoreCase)
                        .findFirst()
                        .orElse(STATIONS.getOrDefault(Text.key(named), named)));
        row.say(Meaning.GEAR, Trap.Gear.SCREW_TRAP);
    }

    /** r_catch has fish filled in for time not fished. Riffle stores what was counted, and does its own filling. */
    private static void caught(Cells row) {
        placed(row);
        row.remark("r_catch", row.under("rcatch").equals(row.under("count")) ? null : row.under("rcatch"));
        row.remark("", row.under("interp").equalsIgnoreCase("true") ? "interpolated" : null);
    }

    private static void visited(Cells row) {
        placed(row);
        Double cone = row.numberUnder("cone");
        Double secondsATurn = row.numberUnder("avgtimeperrev");
        Double tubs = row.numberUnder("debristubs");
        row.say(Meaning.HALF_CONE, cone != null && cone < 1);
        row.work(
                Meaning.CONE_RPM,
                secondsATurn == null || secondsATurn <= 0 ? null : Math.round(6000 / secondsATurn) / 100.0);
        row.work(Meaning.DEBRIS_GALLONS, tubs == null ? null : GALLONS_A_TUB * tubs);
        if (row.under("partialsample").matches("(?i)1([.,]0+)?|true")) {
            row.say(Meaning.STATUS, Visit.Status.STOPPED);
            row.say(Meaning.REASON, "partial sample");
        }
    }

    private static void released(Cells row) {
        placed(row);
        row.remark(
                "released by",
                row.under("dayornightrelease").equals("unknown") ? null : row.under("dayornightrelease"));
        row.remark("median fork length (mm)", row.under("medianforklengthreleased"));
    }
}
