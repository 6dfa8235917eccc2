/** The heavy models, run on a stored season. */
@NullMarked
package riffle.models.season;

import org.jspecify.annotations.NullMarked;
