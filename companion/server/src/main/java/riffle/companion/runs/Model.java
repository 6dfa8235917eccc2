package riffle.companion.runs;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** What the queue can run: each {@code riffle estimate}, and {@code riffle plan}. */
public enum Model {
    SEASON(
            "All methods",
            Subject.Sort.SEASON,
            "Gives a season's figure, with every other method that its records allow as a cross-check.",
            "Trap tables, as the Import page takes them."),
    STRATIFIED(
            "Stratified",
            Subject.Sort.SEASON,
            "Estimates a run by mark-recapture, from an efficiency trial in each stratum.",
            Model.STRATA),
    SPLINE("Spline", Subject.Sort.SEASON, "Estimates a run with gaps, few trials or hatchery pulses.", Model.STRATA),
    DARROCH("Darroch", Subject.Sort.SEASON, "Estimates a run whose marks are recaptured across strata.", Model.STRATA),
    PETERSEN(
            "Pooled Petersen",
            Subject.Sort.SEASON,
            "Estimates a run with the whole season as one stratum, and tests whether that is safe.",
            Model.STRATA),
    NOOKSACK(
            "Catch per hour",
            Subject.Sort.SEASON,
            "Estimates daily passage from catch per hour, with hatchery fish's residence and the wild share.",
            "Trap tables, as the Import page takes them."),
    CLIP_RATIO(
            "Clip ratio",
            Subject.Sort.TABLES,
            "Estimates a run from three totals.",
            "In place of the three totals, a table with released, catch and recaptured."),
    LENGTHS(
            "Fork lengths",
            Subject.Sort.SEASON,
            "Summarises fork lengths, and tests whether marking or the trap picks fish by size.",
            "A table with fork_length_mm and group."),
    RUN_TIMING(
            "Run timing",
            Subject.Sort.SEASON,
            "Estimates when a run passes, from this season and those before it. Stations forecast from this fit.",
            "A table with date and catch; or catch.csv with returns.csv."),
    PLAN(
            "Marks needed",
            Subject.Sort.SEASON,
            "Works out the marks to release in each stratum, from the shape of a past season.",
            "A past season, with released, recaptured, and catch or unmarked."),
    SURVIVAL(
            "Survival",
            Subject.Sort.TAG_STUDY,
            "Estimates the survival of tagged fish between stations.",
            "A table of histories with ch, or a MARK .inp; or tags.csv, stations.csv and detections.csv together."),
    ESCAPEMENT(
            "Escapement",
            Subject.Sort.ADULT_STUDY,
            "Estimates returning adults from swim counts, radio tags and anglers' catch.",
            "surveys.csv and tags.csv, with any angling.csv and other tables.");

    private static final String STRATA = "A table with released, recaptured, and catch or unmarked.";

    public final String label;
    public final String purpose;

    /** What to upload. */
    public final String tables;

    /** The stored records that it can be run on. */
    final Subject.Sort takes;

    Model(String label, Subject.Sort takes, String purpose, String tables) {
        this.label = label;
        this.takes = takes;
        this.purpose = purpose;
        this.tables = tables;
    }

    static Model named(String name) {
        return Stream.of(values())
                .filter(model -> model.command().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Choose a model from "
                        + Stream.of(values()).map(Model::command).collect(Collectors.joining(", ")) + "."));
    }

    public String command() {
        return Text.code(this).replace('_', '-');
    }

    /** Those that go with stored records, or those that go with uploaded tables. */
    public List<Setting> settings(boolean records) {
        return ModelSettings.of(this).stream()
                .filter(setting -> setting.goesWith(records))
                .toList();
    }

    public boolean readsRecords() {
        return takes != Subject.Sort.TABLES;
    }

    /** Whether numbers typed in may stand for a table. */
    boolean needsTable() {
        return this != CLIP_RATIO && this != PLAN;
    }

    boolean takesFolder() {
        return readsOtherSeasons() || takesDownloads();
    }

    boolean takesDownloads() {
        return this == SURVIVAL || this == ESCAPEMENT;
    }

    /** Long-run efficiency and run timing rest on all of a site's seasons. */
    boolean readsOtherSeasons() {
        return this == SEASON || this == NOOKSACK || this == RUN_TIMING;
    }

    boolean needsTrials() {
        return this == STRATIFIED || this == SPLINE || this == DARROCH || this == PETERSEN || this == PLAN;
    }
}
