/** Returning adults: swim surveys, anglers' catch, radio tracks and scale ages, and the estimates light enough for the river. */
@NullMarked
package riffle.estimates.adult;

import org.jspecify.annotations.NullMarked;
