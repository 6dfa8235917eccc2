/** The pages of telemetry studies, their tracks and their receivers. */
@NullMarked
package riffle.fieldbook.telemetry;

import org.jspecify.annotations.NullMarked;
