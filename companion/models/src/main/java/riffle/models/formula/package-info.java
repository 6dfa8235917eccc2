/** R's model formulas, and the covariates they name. */
@NullMarked
package riffle.models.formula;

import org.jspecify.annotations.NullMarked;
