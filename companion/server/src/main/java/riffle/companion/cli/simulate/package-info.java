/** The commands that make up a model's input. */
@NullMarked
package riffle.companion.cli.simulate;

import org.jspecify.annotations.NullMarked;
