package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;

/**
 * How one run past a site has varied between years, as fitted at the companion. A station forecasts from it.
 *
 * @param lifeStage null for all but adults
 * @param upstream whether the run is of fish passing a fence on their way up
 */
public record RunTiming(
        RecordId site, String species, @Nullable LifeStage lifeStage, boolean upstream, BetweenYears betweenYears)
        implements Body {
    public RunTiming {
        requireNonNull(site);
        requireNonNull(betweenYears);
        species = Fish.speciesKey(species);
    }

    /** Whether the other is a fit of the same fish, and so takes this one's place. */
    public boolean sameRun(RunTiming other) {
        return site.equals(other.site)
                && species.equals(other.species)
                && lifeStage == other.lifeStage
                && upstream == other.upstream;
    }

    @Override
    public RecordId parent() {
        return site;
    }
}
