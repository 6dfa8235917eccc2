/** Posts alarms to a chat service. */
@NullMarked
package riffle.companion.webhook;

import org.jspecify.annotations.NullMarked;
