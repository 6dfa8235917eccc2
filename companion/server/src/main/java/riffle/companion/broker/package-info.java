/** The MQTT broker inside the companion. */
@NullMarked
package riffle.companion.broker;

import org.jspecify.annotations.NullMarked;
