/** What receivers, loggers, gauges and tag networks give out, one file for each maker. */
@NullMarked
package riffle.files.download;

import org.jspecify.annotations.NullMarked;
