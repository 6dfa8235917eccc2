/** The commands that move files in and out. */
@NullMarked
package riffle.companion.cli.files;

import org.jspecify.annotations.NullMarked;
