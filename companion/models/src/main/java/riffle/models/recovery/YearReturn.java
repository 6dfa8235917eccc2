package riffle.models.recovery;

import org.jspecify.annotations.Nullable;

/**
 * One year's escapement.
 *
 * @param hatchery null where every fish is taken as wild
 * @param source what it rests on, in a few words
 */
public record YearReturn(
        int year, Uncertain total, Uncertain wild, @Nullable Uncertain hatchery, String source) {}
