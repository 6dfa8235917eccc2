/** The set-up of a telemetry study. */
@NullMarked
package riffle.protocol.tagging;

import org.jspecify.annotations.NullMarked;
