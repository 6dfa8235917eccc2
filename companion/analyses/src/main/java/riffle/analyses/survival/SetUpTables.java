package riffle.analyses.survival;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.input.StudyTable;
import riffle.estimates.telemetry.ClockCheck;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Deployment;
import riffle.estimates.telemetry.Outage;
import riffle.estimates.telemetry.Overruling;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.estimates.telemetry.StoredStudy;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.TaggedFish.Rearing;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** Reads a study's fish, deployments, outages, clock checks and reviewer's decisions. */
final class SetUpTables {
    static final String TAG = "tag|tag(id|code)|transmitter|signal";
    static final String STATION = "station(name)?|array|mooring|site";
    static final String START = "(start|from|begin|deploy(ed)?)(date)?(time)?(utc|gmt)?";
    static final String END = "(stop|end|to|until|recover(ed)?)(date)?(time)?(utc|gmt)?";
    private static final String RELEASED = "release(d|date|time|datetime)(utc|gmt)?";
    private static final String RECEIVER = "receiver(sn|serial|name)?";

    private final StudyFolder folder;
    private final Course course;
    private final List<TaggedFish> fish;

    /** Each tag by its whole code and by its id alone. */
    private final Map<String, Set<String>> tags = new HashMap<>();

    SetUpTables(StudyFolder folder, Course course) {
        this.folder = folder;
        this.course = course;
        String needs = "a tag and a release_time for each fish";
        StudyTable table = folder.table("tags|fish|biometrics", needs, TAG, RELEASED)
                .orElseThrow(() -> folder.lacks("tags", needs));
        fish = fish(table);
        if (fish.isEmpty()) {
            throw new BadInputException(table.name() + " lists no fish.");
        }
    }

    TelemetryStudy study(List<String> testTags) {
        return new TelemetryStudy(
                course,
                fish,
                folder.table("deployments", "receiver, station, start and stop", RECEIVER, STATION, START)
                        .map(this::deployments)
                        .orElse(List.of()),
                folder.table("outages", "station, from and to", STATION, START, END)
                        .map(this::outages)
                        .orElse(List.of()),
                folder.table(
                                "clocks",
                                "receiver, receiver_time and true_time",
                                RECEIVER,
                                "receivertime.*",
                                "truetime.*")
                        .map(SetUpTables::clocks)
                        .orElse(List.of()),
                folder.table("review|overrulings", "tag, decision and reason", TAG, "decision", "reason")
                        .map(this::overrulings)
                        .orElse(List.of()),
                testTags);
    }

    /** The tag of a study's fish, as the table of fish spells it. */
    String tag(String written) {
        Set<String> found = tags.getOrDefault(
                Text.key(written),
                tags.getOrDefault(id(written), Set.of()).stream()
                        .filter(tag -> !tag.contains("-"))
                        .collect(Collectors.toSet()));
        if (found.size() != 1) {
            throw new BadInputException(
                    found.isEmpty()
                            ? "no fish has the tag " + written + "."
                            : written + " could be any of " + new TreeSet<>(found) + ".");
        }
        return found.iterator().next();
    }

    private static String id(String tag) {
        return Text.key(tag.substring(tag.lastIndexOf('-') + 1));
    }

    private List<TaggedFish> fish(StudyTable table) {
        int tag = table.column("tag|transmitter", TAG);
        int codeSpace = table.column("codespace");
        int released = table.column("release(date)?time(utc|gmt)?", RELEASED);
        int group = table.column("(release)?group|g");
        int rearing = table.column("rearing|hw");
        int site = table.column("releasesite");
        int delay = table.column("(mean)?(tag)?delay(s|seconds)?");
        int life = table.column("(expected)?taglife(d|days)?");
        Map<String, Integer> others = table.others();
        Set<String> listed = new HashSet<>();
        return table.read(row -> {
            String id = table.id(row, tag);
            String code = id.contains("-") || table.optional(row, codeSpace).isEmpty()
                    ? id
                    : table.text(row, codeSpace) + "-" + id;
            Map<String, String> traits = new LinkedHashMap<>();
            others.forEach((heading, column) -> traits.put(heading, table.trait(row, column)));
            Rearing reared = rearing < 0 ? null : rearing(table.text(row, rearing));
            TaggedFish read = new TaggedFish(
                    code,
                    group >= 0 ? table.text(row, group) : reared == null ? "All" : Text.code(reared),
                    reared,
                    site(table.optional(row, site)),
                    table.start(row, released),
                    table.optionalNumber(row, delay, 10_000),
                    table.optionalNumber(row, life, 10_000),
                    traits);
            if (!listed.add(Text.key(code))) {
                throw new BadInputException("the tag " + code + " is listed twice. Each fish needs its own.");
            }
            Stream.of(Text.key(code), id(code))
                    .forEach(key ->
                            tags.computeIfAbsent(key, unused -> new HashSet<>()).add(code));
            return read;
        });
    }

    private String site(String named) {
        List<ReleaseSite> sites = course.releaseSites();
        if (sites.size() == 1 && named.isEmpty()) {
            return sites.get(0).name();
        }
        if (sites.get(0).name().equals(StoredStudy.ONLY_SITE)
                && !Text.key(named).equals(StoredStudy.ONLY_SITE)) {
            throw new BadInputException(
                    "its release site, " + named + ", is not in the stations. Add a row there with the type release.");
        }
        if (named.isEmpty()) {
            throw new BadInputException("it needs a release_site, since there are several.");
        }
        return course.releaseSite(named).name();
    }

    private static Rearing rearing(String written) {
        if (!written.matches("(?i)w|wild|natural|h|hatchery")) {
            throw new BadInputException("its rearing is \"" + written + "\", and must be wild or hatchery.");
        }
        return written.matches("(?i)h.*") ? Rearing.HATCHERY : Rearing.WILD;
    }

    private List<Deployment> deployments(StudyTable table) {
        int receiver = table.column(RECEIVER);
        int station = table.column("mooring|station(name)?", STATION);
        int start = table.column(START);
        int stop = table.column(END);
        List<Deployment> earlier = new ArrayList<>();
        return table.read(row -> {
            Deployment read = new Deployment(
                    table.id(row, receiver),
                    course.moorings()
                            .get(course.mooring(table.text(row, station)))
                            .name(),
                    table.start(row, start),
                    table.optional(row, stop).isEmpty() ? Instant.MAX : table.end(row, stop));
            earlier.stream().filter(read::clashesWith).findFirst().ifPresent(other -> {
                throw new BadInputException(
                        "the receiver " + read.receiver() + " is still at " + other.mooring() + " at that time.");
            });
            earlier.add(read);
            return read;
        });
    }

    private List<Outage> outages(StudyTable table) {
        int station = table.column(STATION);
        int from = table.column(START);
        int to = table.column(END);
        return table.read(row -> {
            String named = table.text(row, station);
            if (!Text.key(station(named)).equals(Text.key(named))
                    && course.moorings().stream()
                                    .filter(mooring -> mooring.station().equals(station(named)))
                                    .count()
                            > 1) {
                throw new BadInputException("an outage is of a whole station, and " + named + " is only part of "
                        + station(named) + ". End that receiver's deployment instead.");
            }
            return new Outage(station(named), table.start(row, from), table.end(row, to));
        });
    }

    private static List<ClockCheck> clocks(StudyTable table) {
        int receiver = table.column(RECEIVER);
        int reading = table.column("receivertime.*");
        int truth = table.column("truetime.*");
        int set = table.column("(re)?set");
        return table.read(row -> new ClockCheck(
                table.id(row, receiver), table.start(row, reading), table.start(row, truth), table.yes(row, set)));
    }

    private List<Overruling> overrulings(StudyTable table) {
        int tag = table.column(TAG);
        int station = table.column(STATION);
        int from = table.column(START, "first(utc)?");
        int to = table.column(END, "last(utc)?");
        int decision = table.column("decision");
        int reason = table.column("reason");
        int by = table.column("by|reviewer");
        return table.read(row -> new Overruling(
                tag(table.id(row, tag)),
                table.optional(row, station).isEmpty() ? null : station(table.text(row, station)),
                table.optional(row, from).isEmpty() ? null : table.start(row, from),
                table.optional(row, to).isEmpty() ? null : table.end(row, to),
                Stream.of(Overruling.Decision.values())
                        .filter(each -> each.name().equalsIgnoreCase(table.text(row, decision)))
                        .findFirst()
                        .orElseThrow(
                                () -> new BadInputException("its decision must be keep, reject, stationary or drop.")),
                table.optional(row, reason),
                table.optional(row, by)));
    }

    String station(String named) {
        return course.stations().get(course.station(named));
    }
}
