/** The list of every analysis, from which the commands, forms and API are made. */
@NullMarked
package riffle.analyses.catalogue;

import org.jspecify.annotations.NullMarked;
