/** What a series of escapements says of a population: its recruits, its hatchery's returns, and its recovery from an impact. */
@NullMarked
package riffle.models.recovery;

import org.jspecify.annotations.NullMarked;
