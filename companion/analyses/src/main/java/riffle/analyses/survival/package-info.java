/** The analysis of survival, and a telemetry study's tables. */
@NullMarked
package riffle.analyses.survival;

import org.jspecify.annotations.NullMarked;
