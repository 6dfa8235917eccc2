/** The one reader of files as people save them: text or workbooks, to rows, numbers and times. */
@NullMarked
package riffle.files.table;

import org.jspecify.annotations.NullMarked;
