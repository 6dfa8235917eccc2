/** When a run passes, from many seasons of daily catch, after Jenewein et al. (2024), DFO Research Document 2024/079. Pure. */
@NullMarked
package riffle.models.timing;

import org.jspecify.annotations.NullMarked;
