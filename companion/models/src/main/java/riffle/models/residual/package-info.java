/** Smolts that stay in the river: detection from test tags, the residualisation rate, and other studies' rates. */
@NullMarked
package riffle.models.residual;

import org.jspecify.annotations.NullMarked;
