package riffle.companion.runs;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import riffle.analyses.CommonOptions;
import riffle.analyses.Option;
import riffle.companion.runs.ModelRun.State;
import riffle.estimates.result.Format;
import riffle.fieldbook.web.Entries;
import riffle.protocol.journal.Extent;
import riffle.protocol.record.Text;

/** A run as its page shows it. */
record RunView(Runs runs, ModelRun run, boolean editor) {

    private static final int MOST_EARLIER = 100;

    /** A stage stays here through whatever follows it unannounced. */
    private static final int NEARLY_DONE = 99;

    /** Such as "Run 12, 3 May 2025, 09:30 PDT, by Kim". */
    static String caption(ModelRun run) {
        return "Run " + run.id() + ", " + Entries.moment(requireNonNullElse(run.started(), run.queued()))
                + (run.cause() == ModelRun.Cause.AUTOMATIC
                        ? ", automatic"
                        : run.by().isEmpty() ? "" : ", by " + run.by())
                + (run.repeats() == null ? "" : ", repeating run " + run.repeats());
    }

    /** The headline, or why there is none. */
    static String outcome(ModelRun run) {
        Findings found = run.findings();
        if (found == null) {
            return Text.capitalised(Text.words(run.state())) + ". "
                    + (run.state() == State.FAILED
                            ? run.message().lines().findFirst().orElse("")
                            : "");
        }
        return (found.problems().isEmpty() ? "" : "No total. ")
                + found.headline()
                        .map(figure -> figure.label() + ": " + figure.shown() + " (" + figure.uncertainty() + ")")
                        .orElse(found.problems().isEmpty() ? "Done." : "");
    }

    /** Empty while it is not known how far along it is. */
    Optional<Integer> percent() {
        return runs.progress(run).map(Stage::percent).filter(percent -> percent > 0 && percent < NEARLY_DONE);
    }

    String progress() {
        if (run.state() == State.QUEUED) {
            long ahead = runs.store.queue().stream()
                    .takeWhile(other -> other.id() != run.id())
                    .count();
            return ahead == 0 ? "About to start" : "Waiting for " + Format.counted(ahead, "other run", "other runs");
        }
        return runs.progress(run)
                        .filter(stage -> stage.percent() < NEARLY_DONE)
                        .map(Stage::name)
                        .orElse("Working")
                + percent().map(percent -> ": " + percent + "%").orElse("") + ", after " + lasted();
    }

    String lasted() {
        Instant end = requireNonNullElse(run.ended(), Instant.now());
        long seconds = Math.max(
                0, Duration.between(requireNonNullElse(run.started(), end), end).toSeconds());
        return seconds < 120 ? seconds + " s" : seconds / 60 + " min";
    }

    Optional<Runs.Standing> standing() {
        return runs.standing(run.order().topic(), followed());
    }

    boolean followed() {
        return runs.store.topics().getOrDefault(run.order().topic(), false);
    }

    /** False after a refresh that was cancelled, since the next waits for further records. */
    boolean willRefresh() {
        return followed()
                && runs.store
                        .last(run.order().topic())
                        .filter(runs.staleness::any)
                        .isPresent();
    }

    /** The latest result of the same thing, if it is not this one or the one that this repeats. */
    Optional<ModelRun> newer() {
        return runs.store
                .result(run.order().topic())
                .filter(latest -> latest.id() > requireNonNullElse(run.repeats(), run.id()));
    }

    /** The runs that it can be compared with, newest first. */
    List<ModelRun> earlier() {
        return run.repeats() == null
                ? runs.store.results(run.order().topic(), run.id(), MOST_EARLIER)
                : runs.store.find(run.repeats()).stream().toList();
    }

    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        run.order().options().forEach((name, value) -> {
            Option<?> option = run.order().option(name);
            settings.put(option.label(), FormValues.shown(option, value));
        });
        if (run.findings() != null) {
            Long seed = run.findings().provenance().seed();
            settings.put(CommonOptions.SEED.label(), seed == null ? "None needed" : seed.toString());
        }
        return settings;
    }

    String records() {
        Extent extent = runs.store.extent(run.id());
        Instant read = Optional.ofNullable(run.repeats())
                .flatMap(runs.store::find)
                .orElse(run)
                .started();
        return "the " + Format.counted(extent.records(), "record", "records") + " held on " + Entries.moment(read);
    }

    /** The tables and other files that it made. */
    List<String> outputs() {
        return runs.files.of(run.id()).keySet().stream()
                .filter(path -> path.startsWith(RunFolder.OUT + "/") && !path.matches(".*\\.(html|json)"))
                .map(path -> path.substring(RunFolder.OUT.length() + 1))
                .toList();
    }

    String file(String path) {
        return run.path() + "/file?" + Subject.query(Map.of("path", path));
    }
}
