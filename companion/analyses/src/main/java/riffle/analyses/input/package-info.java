/** What the analyses' readers share: tables, studies chosen by name, and scratch space. */
@NullMarked
package riffle.analyses.input;

import org.jspecify.annotations.NullMarked;
