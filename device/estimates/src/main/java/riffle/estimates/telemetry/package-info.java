/** From a telemetry study's raw detections to each fish's track, and when each release group passed. */
@NullMarked
package riffle.estimates.telemetry;

import org.jspecify.annotations.NullMarked;
