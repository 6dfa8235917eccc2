/** The JSON interface for scripts, as docs/api.md describes it. */
@NullMarked
package riffle.companion.api;

import org.jspecify.annotations.NullMarked;
