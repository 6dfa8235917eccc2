/** Stopping the threads that run in the background. */
@NullMarked
package riffle.protocol.thread;

import org.jspecify.annotations.NullMarked;
