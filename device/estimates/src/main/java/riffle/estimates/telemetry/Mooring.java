package riffle.estimates.telemetry;

import org.jspecify.annotations.Nullable;

/**
 * A place where a receiver stands. Several may make one station, as a line across a sound or two exits from it do.
 *
 * @param km along the water, rising downstream
 * @param habitat the river or sea it is in; may be empty
 * @param bypasses a station that fish heard here have gone round
 */
public record Mooring(
        String name,
        String station,
        @Nullable Double km,
        String habitat,
        @Nullable String bypasses) {}
