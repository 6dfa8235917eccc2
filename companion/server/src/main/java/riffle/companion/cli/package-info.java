/** The command of every analysis, and what all commands share. */
@NullMarked
package riffle.companion.cli;

import org.jspecify.annotations.NullMarked;
