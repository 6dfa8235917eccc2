/** The companion's queue of model runs, each kept with its inputs, and their pages. */
@NullMarked
package riffle.companion.runs;

import org.jspecify.annotations.NullMarked;
