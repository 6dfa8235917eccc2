/** Maximum likelihood for any model: the optimiser, the delta method and profile intervals. */
@NullMarked
package riffle.models.likelihood;

import org.jspecify.annotations.NullMarked;
