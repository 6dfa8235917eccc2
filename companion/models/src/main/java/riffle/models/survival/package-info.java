/** Cormack-Jolly-Seber survival of tagged fish: fits, goodness of fit, and the choice among models. */
@NullMarked
package riffle.models.survival;

import org.jspecify.annotations.NullMarked;
