/** The Bayesian spline model of a trap season (Bonner and Schwarz 2011). {@code Spline} is the way in. Pure. */
@NullMarked
package riffle.models.spline;

import org.jspecify.annotations.NullMarked;
