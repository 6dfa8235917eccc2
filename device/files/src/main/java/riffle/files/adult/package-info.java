/** An adult study's stored rows, put together with the downloads that have been imported. */
@NullMarked
package riffle.files.adult;

import org.jspecify.annotations.NullMarked;
