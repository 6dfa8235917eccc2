package riffle.estimates.adult;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One swim survey's count of the study's species.
 *
 * @param sections how many were counted; 0 where only a total was given
 * @param gauged whether the discharge is from an imported gauge
 * @param present the tags that swimmers could have seen
 */
public record Swim(
        LocalDate date,
        int sections,
        @Nullable Double visibility,
        @Nullable Double discharge,
        boolean gauged,
        int untagged,
        int tagged,
        int present) {
    public int seen() {
        return untagged + tagged;
    }

    public boolean measured() {
        return visibility != null && discharge != null;
    }

    /** Visibility over discharge, of one that was {@link #measured}. */
    public double clarity() {
        return requireNonNull(visibility) / requireNonNull(discharge);
    }

    /** The fish present, were the tags seen as often as the rest. Null where none was seen. */
    @Nullable
    Double expandedByTags() {
        return tagged == 0 ? null : (double) seen() * present / tagged;
    }
}
