/** The web server, which puts the pages of every subject together. */
@NullMarked
package riffle.fieldbook.server;

import org.jspecify.annotations.NullMarked;
