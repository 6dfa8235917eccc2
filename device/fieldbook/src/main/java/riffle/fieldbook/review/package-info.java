/** The pages on which entries are reviewed and corrected. */
@NullMarked
package riffle.fieldbook.review;

import org.jspecify.annotations.NullMarked;
