/** The pages on which a crew sets up a site, counts, and releases marks. */
@NullMarked
package riffle.fieldbook.trap;

import org.jspecify.annotations.NullMarked;
