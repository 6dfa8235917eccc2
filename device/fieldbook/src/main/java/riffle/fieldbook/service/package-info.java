/** What a station or companion tells the system that runs it: that it is alive, how it is doing, and its figures. */
@NullMarked
package riffle.fieldbook.service;

import org.jspecify.annotations.NullMarked;
