/** The stations: their enrolment, their health, their bundles, and the records that wait for an admin. */
@NullMarked
package riffle.companion.fleet;

import org.jspecify.annotations.NullMarked;
