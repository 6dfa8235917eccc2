package riffle.files.trap;

import java.util.Arrays;
import java.util.Optional;
import riffle.protocol.record.Text;

/** What a column of a trap table can mean. Its code is its heading in Riffle's own tables. */
public enum Meaning {
    STUDY("project(name)?"),
    SITE("(site|station|location|river|stream|creek)(name|code)?"),
    TRAP("trap(name|id|no|number)|subsite(name)?"),
    GEAR("geartype|traptype|method"),
    ZONE("timezone"),
    DATE(
            "(sample|sampling|visit|check|catch|capture|trap|release|recapture)?(date|day)(time)?(released|recaptured|checked|sampled)?(mmddyy(yy)?|ddmmyy(yy)?|yyyymmdd)?|datum|fecha|timestamp"),
    YEAR("yr"),
    MONTH("mo|mon"),
    DAY("dayofmonth"),
    TIME("(sample|visit|check|release|start)time|time(released|checked|ofday)|(visit)?start|heure|zeit"),
    END("endtime|timeout"),
    FISHING_SINCE("(trap)?(set|start)date(time)?"),
    FISHING_SINCE_TIME("(trap)?settime|trapstarttime"),
    HOURS_FISHED("(hours|hrs)(fish(ed|ing)|operated|sampled)?|(effort|trap|fishing|soak)(hours|hrs)"),
    VISIT_ID("(trapvisit|sample)id"),
    STATUS("trap(status|condition|functioning)|gearcondition"),
    FISHING("(trap)?(fishing|fished|operating)"),
    REASON(""),
    FISH_COUNTED(""),
    LEFT_FISHING(""),
    HALF_CONE(""),
    CONE_RPM("(trap)?rpm|conespeed"),
    END_CONE_RPM(""),
    CONE_TURNS("(total)?(revolutions|revs|rotations)|counter"),
    WATER_CELSIUS("(water|h2o|release)?temp(erature)?((deg)?c(elsius)?)?"),
    WATER_FAHRENHEIT("(water|h2o|release)?temp(erature)?(deg)?f(ahrenheit)?"),
    FLOW_CMS("(flow|discharge)(cms|m3s|ms)?"),
    FLOW_CFS("(flow|discharge)(cfs|ft3s|fts)|cfs"),
    SECCHI_M("secchi(depth)?m?"),
    SECCHI_CM("secchi(depth)?cm"),
    SECCHI_FT("secchi(depth)?(ft|feet)"),
    TURBIDITY_NTU("turb(idity)?(ntu)?|ntu"),
    DEBRIS_LITRES("debris(l|liters)"),
    DEBRIS_GALLONS("debris(volume)?gal"),
    CREW("(technician|observer|sampler)s?|initials|staff"),
    SPECIES("(fish|species)?commonname|speciesname|spp?|fishspecies|taxon|espece"),
    LIFE_STAGE("stage|lifehistorystage"),
    ORIGIN("(fish)?origin(released)?|rear(ing)?(type)?"),
    ADIPOSE_CLIPPED("(ad(ipose)?)?(fin)?clip(ped|status)?"),
    RUN("race"),
    MARK("marktype|markapplied|cliptype"),
    RELEASE_ID("trial(id|no|number)?"),
    COUNT(
            "(fish)?count|n|(no|num|number)(of)?(fish)?(caught)?|fish|unmarked(catch|fish)?|quantity|qty|tally|nombre|anzahl"),
    CATCH_WITH_RECAPTURES("(total|daily)?(catch|caught)|total(fish)?"),
    DEAD("mort(s|ality|alities)?|(no|num|number)dead"),
    PLUS_COUNT(""),
    FORK_LENGTH_MM("(forklength|fl|length)(mm)?"),
    FORK_LENGTH_CM("(forklength|fl|length)cm"),
    WEIGHT_G("(weight|wt|mass)(g|grams)?"),
    UPSTREAM(""),
    RELEASED("(n|no|num|number|marks|marked|fish)(released|releases)|releases|(no|num|number)marked"),
    RECAPTURED("(n|no|num|number|marks)?recap(s|tured?|tures)?"),
    RECAPTURE_SITE(""),
    SOURCE(""),
    HELD(""),
    HELD_DIED(""),
    NEW_STRATUM(""),
    RELEASED_LENGTHS_MM(""),
    NOTE("notes|comments?|remarks?"),
    END_NOTE(""),
    USE_TRIAL("(included?|used?|valid)(trial|test)?((in|for)?(analys[ie]s|estimates?|efficiency))?"),
    LEFT_OUT("(excluded?|omit(ted)?|reject(ed)?)(trial|test)?((from|in)?(analys[ie]s|estimates?))?|exclusionreason"),
    STALLED_SECONDS(""),
    DAY_START_HOUR(""),
    SEASON_START_MONTH(""),
    LATITUDE(""),
    LONGITUDE(""),
    TRIBUTARY(""),
    FLOWS_TO(""),
    TALLY_SPECIES(""),
    TALLY_LIFE_STAGE(""),
    TARGET_PRECISION_PERCENT(""),
    US_UNITS(""),
    HABITAT_KM(""),
    HABITAT_M2(""),
    STUDY_NOTE(""),
    IGNORE("");

    final String code = Text.code(this);
    private final String otherHeadings;

    Meaning(String otherHeadings) {
        this.otherHeadings = otherHeadings;
    }

    /** The meaning whose code a heading is. */
    static Optional<Meaning> coded(String key) {
        return Arrays.stream(values())
                .filter(meaning -> meaning.name().replace("_", "").equalsIgnoreCase(key))
                .findFirst();
    }

    /** The meaning that a heading usually has. */
    static Optional<Meaning> usual(String key) {
        return coded(key)
                .or(() -> Arrays.stream(values())
                        .filter(meaning -> !key.isEmpty() && key.matches(meaning.otherHeadings))
                        .findFirst());
    }
}
