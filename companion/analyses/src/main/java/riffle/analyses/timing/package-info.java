/** The analysis of run timing, and the tables that it reads. */
@NullMarked
package riffle.analyses.timing;

import org.jspecify.annotations.NullMarked;
