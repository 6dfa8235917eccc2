/** What all pages share: the frame, the login's door, and the handling of forms. */
@NullMarked
package riffle.fieldbook.web;

import org.jspecify.annotations.NullMarked;
