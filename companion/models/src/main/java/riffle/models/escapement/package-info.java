/** Adult escapement from swim counts, radio tags and anglers' catch, after Korman et al. (2007). */
@NullMarked
package riffle.models.escapement;

import org.jspecify.annotations.NullMarked;
