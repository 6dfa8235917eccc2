/** The page of tables to download. */
@NullMarked
package riffle.companion.export;

import org.jspecify.annotations.NullMarked;
