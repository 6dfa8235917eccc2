/** The pages that preview, load and withdraw files. */
@NullMarked
package riffle.fieldbook.imports;

import org.jspecify.annotations.NullMarked;
