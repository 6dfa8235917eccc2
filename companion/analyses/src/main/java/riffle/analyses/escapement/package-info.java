/** The analysis of escapement, and an adult study's tables. */
@NullMarked
package riffle.analyses.escapement;

import org.jspecify.annotations.NullMarked;
