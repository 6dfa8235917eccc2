/** Passage from catch per hour and a trap's efficiency, after Dolphin's (2003) report on the Nooksack River. */
@NullMarked
package riffle.estimates.passage;

import org.jspecify.annotations.NullMarked;
