package riffle.protocol.tagging;

import static riffle.protocol.tagging.SetUpColumn.Type.CHOICE;
import static riffle.protocol.tagging.SetUpColumn.Type.COUNT;
import static riffle.protocol.tagging.SetUpColumn.Type.DATE;
import static riffle.protocol.tagging.SetUpColumn.Type.NUMBER;
import static riffle.protocol.tagging.SetUpColumn.Type.TAG;
import static riffle.protocol.tagging.SetUpColumn.Type.TEXT;
import static riffle.protocol.tagging.SetUpColumn.needed;
import static riffle.protocol.tagging.SetUpColumn.optional;

import java.util.List;

/** The tables of an adult study. Each has a file of its name in a study's folder. */
public enum AdultTable {
    SURVEYS("Swim surveys", 1),
    COUNTS("Counts by section", 3),
    ANGLING("Anglers' catch", 4),
    TAGS("Tagged adults", 2),
    AGES("Scale ages", 2),
    ANTENNAS("Radio antennas", 2),
    MOBILE("Mobile tracking", 2),
    REVIEW("Reviewers' decisions", 3),
    RETURNS("Escapements from elsewhere", 1),
    RELEASES("Hatchery releases", 2),
    IMPACTS("Impacts on juveniles", 1),
    SETTINGS("Settings", 1);

    public final String label;
    /** The leading columns that say which thing a row is of. */
    public final int identifyingColumns;

    AdultTable(String label, int identifyingColumns) {
        this.label = label;
        this.identifyingColumns = identifyingColumns;
    }

    /** Whether rows may be alike: anglers and scales often go unnamed, and a decision may be taken again. */
    public boolean repeats() {
        return this == ANGLING || this == AGES || this == REVIEW;
    }

    public List<SetUpColumn> columns() {
        return switch (this) {
            case SURVEYS ->
                List.of(
                        needed("date", "Date", DATE),
                        optional("visibility_m", "Visibility (m)", NUMBER)
                                .hinted("Leave empty to use the mean of the sections'."),
                        optional("discharge_m3s", "Discharge (m³/s)", NUMBER)
                                .hinted("Leave empty to use the imported gauge."),
                        optional("untagged_seen", "Untagged fish seen", COUNT)
                                .hinted("Leave empty if you count by section."),
                        optional("tagged_seen", "Tagged fish seen", COUNT),
                        optional("tags_present", "Tags present", COUNT)
                                .hinted("Leave empty to work it out from tagging and radio."),
                        optional("use", "Use it in estimates", CHOICE).of("yes", "no"),
                        optional("crew", "Crew", TEXT),
                        optional("note", "Note", TEXT));
            case COUNTS ->
                List.of(
                        needed("date", "Date", DATE),
                        needed("section", "Section", TEXT),
                        needed("species", "Species", TEXT),
                        needed("untagged_seen", "Untagged", COUNT),
                        optional("tagged_seen", "Tagged", COUNT),
                        optional("visibility_m", "Visibility (m)", NUMBER));
            case ANGLING ->
                List.of(
                        needed("start", "Date", DATE),
                        optional("end", "Until", DATE).hinted("Only for a period of several days."),
                        optional("source", "From", CHOICE).of("creel", "logbook"),
                        optional("angler", "Angler", TEXT),
                        optional("hours", "Hours fished", NUMBER),
                        needed("wild", "Wild fish landed", COUNT),
                        needed("hatchery", "Hatchery fish landed", COUNT));
            case TAGS ->
                List.of(
                        needed("tag", "Radio tag", TEXT).hinted("Its id, as 15, or with its frequency, as 149.320-15."),
                        needed("tagged", "Date tagged", DATE),
                        needed("origin", "Origin", CHOICE).of("wild", "hatchery"),
                        optional("tagged_at", "Within or below the survey area", CHOICE)
                                .of("within", "below"),
                        optional("sex", "Sex", CHOICE).of("female", "male"),
                        optional("fork_length_mm", "Fork length (mm)", NUMBER),
                        optional("visible", "Has a tag that swimmers can see", CHOICE)
                                .of("yes", "no"),
                        optional("entered", "Entered the survey area", DATE)
                                .hinted("Leave empty to take it from the radio."),
                        optional("departed", "Left it, downstream", DATE));
            case AGES ->
                List.of(
                        needed("date", "Date caught", DATE),
                        optional("fish", "Fish or envelope", TEXT),
                        needed("origin", "Origin", CHOICE).of("wild", "hatchery"),
                        needed("age", "Age", TEXT)
                                .hinted(
                                        "Freshwater, then ocean: 2.3. Write r.2 for a regrown scale, and 3.1s1 for a repeat spawner."));
            case ANTENNAS ->
                List.of(
                        needed("receiver", "Receiver", TEXT).hinted("Its name or serial number."),
                        optional("antenna", "Antenna", TEXT)
                                .hinted("As the receiver names it. Leave empty for all of them."),
                        needed("at", "Where in the survey area", CHOICE)
                                .of("lower", "upper", "inside", "mobile")
                                .hinted(
                                        "At its lower end, at an upper end or tributary, inside it, or carried down it on a survey."),
                        optional("faces", "Faces", CHOICE).of("upstream", "downstream"),
                        optional("gain", "Add to its signal", NUMBER).hinted("To match a weak antenna to its partner."),
                        optional("station", "Station", TEXT).hinted("Only where two receivers make one station."));
            case MOBILE ->
                List.of(
                        needed("date", "Date", DATE),
                        needed("tag", "Radio tag", TAG),
                        optional("found", "Inside or outside the survey area", CHOICE)
                                .of("inside", "outside"));
            case REVIEW ->
                List.of(
                        needed("tag", "Radio tag", TAG),
                        needed("decision", "Decision", CHOICE)
                                .of(
                                        "entered",
                                        "departed",
                                        "present",
                                        "absent",
                                        "lost",
                                        "entry unknown",
                                        "departure unknown"),
                        needed("date", "On", DATE)
                                .hinted(
                                        "Present and absent are for one survey. Lost means dead or shed from that day. For unknown, give any day of the season."),
                        needed("reason", "Reason", TEXT),
                        optional("reviewer", "Reviewer", TEXT));
            case RETURNS ->
                List.of(
                        needed("year", "Year", COUNT),
                        needed("wild", "Wild escapement", NUMBER),
                        optional("wild_se", "Its standard error", NUMBER),
                        optional("hatchery", "Hatchery escapement", NUMBER),
                        optional("hatchery_se", "Its standard error", NUMBER));
            case RELEASES ->
                List.of(
                        needed("year", "Year", COUNT),
                        optional("hatchery", "Hatchery", TEXT),
                        needed("smolts", "Smolts released", COUNT));
            case IMPACTS ->
                List.of(
                        needed("date", "Date", DATE),
                        needed("killed", "Share of juveniles killed", NUMBER).hinted("From 0 to 1."),
                        optional("note", "What happened", TEXT));
            case SETTINGS -> List.of(needed("name", "Setting", TEXT), needed("value", "Value", TEXT));
        };
    }
}
