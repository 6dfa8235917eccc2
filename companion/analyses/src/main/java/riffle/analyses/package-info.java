/** What every analysis is made of: its options, the values given for them, the context in which it runs, and its outcome. */
@NullMarked
package riffle.analyses;

import org.jspecify.annotations.NullMarked;
