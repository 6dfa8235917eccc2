/** Who may use the companion's pages, and the certificates that keep its traffic private. */
@NullMarked
package riffle.companion.access;

import org.jspecify.annotations.NullMarked;
