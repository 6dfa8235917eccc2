package riffle.estimates.telemetry;

import org.jspecify.annotations.Nullable;

/** Where fish are let go, with the first station below it. */
public record ReleaseSite(
        String name, String firstStation, @Nullable Double km) {}
