/** Records that say what was loaded from files, and carry what instruments had logged. */
@NullMarked
package riffle.protocol.imported;

import org.jspecify.annotations.NullMarked;
