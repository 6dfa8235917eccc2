/** The pages of adult studies. */
@NullMarked
package riffle.fieldbook.adults;

import org.jspecify.annotations.NullMarked;
