/** What every sampler shares: running chains, judging them and summarising their draws. Pure. */
@NullMarked
package riffle.models.sampling;

import org.jspecify.annotations.NullMarked;
