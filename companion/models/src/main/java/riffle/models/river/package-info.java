/** A made-up river, trap and crew, whose true run is known. */
@NullMarked
package riffle.models.river;

import org.jspecify.annotations.NullMarked;
