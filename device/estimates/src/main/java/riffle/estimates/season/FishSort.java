package riffle.estimates.season;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;

/** The fish of one run, origin or life stage, or of any mixture of those. Null is any. */
record FishSort(
        @Nullable String run,
        Fish.@Nullable Origin origin,
        @Nullable LifeStage stage) implements Predicate<Fish> {
    static final FishSort ALL = new FishSort(null, null, null);

    /** A clip shows a hatchery fish, but the lack of one does not show a wild fish, since hatcheries often clip only some. */
    static Fish.@Nullable Origin origin(Fish fish) {
        return fish.fromHatchery() ? Fish.Origin.HATCHERY : fish.origin();
    }

    @Override
    public boolean test(Fish fish) {
        return (run == null || run.equals(fish.run()))
                && (origin == null || origin == origin(fish))
                && (stage == null || stage == fish.lifeStage());
    }

    /** Whether a fish might be of this sort, but its record does not say. */
    boolean unknown(Fish fish) {
        return !test(fish)
                && (run == null || run.equals(fish.run()) || fish.run() == null)
                && (origin == null || origin == origin(fish) || origin(fish) == null)
                && (stage == null || stage == fish.lifeStage() || fish.lifeStage() == null);
    }

    /** What goes before the species, such as "wild fall-run ". */
    String adjectives() {
        return (origin == null ? "" : Text.words(origin) + " ") + (run == null ? "" : run + "-run ");
    }
}
