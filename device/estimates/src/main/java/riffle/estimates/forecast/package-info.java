/** A season's run foretold from its catch so far and from past seasons, lightly enough for the river. Pure. */
@NullMarked
package riffle.estimates.forecast;

import org.jspecify.annotations.NullMarked;
