/** Scheduled backups, and the room kept free for a start on a full disk. */
@NullMarked
package riffle.companion.backups;

import org.jspecify.annotations.NullMarked;
