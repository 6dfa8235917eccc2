/** Inspecting, previewing and importing files, for the command line and the upload page alike. */
@NullMarked
package riffle.files.intake;

import org.jspecify.annotations.NullMarked;
