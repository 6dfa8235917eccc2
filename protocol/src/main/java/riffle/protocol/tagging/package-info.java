/** Studies of tagged fish, kept as rows of tables: smolts past receivers, and adults counted by swimmers. */
@NullMarked
package riffle.protocol.tagging;

import org.jspecify.annotations.NullMarked;
