/** The analyses of a trap season, and the tables that they read. */
@NullMarked
package riffle.analyses.smolts;

import org.jspecify.annotations.NullMarked;
