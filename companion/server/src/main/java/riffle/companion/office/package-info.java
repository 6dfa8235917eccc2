/** A running companion: what it is made of, and its first page. */
@NullMarked
package riffle.companion.office;

import org.jspecify.annotations.NullMarked;
