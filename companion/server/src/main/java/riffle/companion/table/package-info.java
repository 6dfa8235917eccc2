/** The tables that Riffle exports. The deprecated classes lead to the readers in {@code riffle.analyses}. */
@NullMarked
package riffle.companion.table;

import org.jspecify.annotations.NullMarked;
