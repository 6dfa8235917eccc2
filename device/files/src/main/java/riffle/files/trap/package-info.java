/** Trap tables, an agency's or anyone's, to visits, catch and releases. */
@NullMarked
package riffle.files.trap;

import org.jspecify.annotations.NullMarked;
