/** The pages of a season's figure and its forecast. */
@NullMarked
package riffle.fieldbook.season;

import org.jspecify.annotations.NullMarked;
