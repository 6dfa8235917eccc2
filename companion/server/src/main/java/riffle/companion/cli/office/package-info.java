/** The commands that run a companion, and manage its stations and logins. */
@NullMarked
package riffle.companion.cli.office;

import org.jspecify.annotations.NullMarked;
