/** The classical exact methods, and the choice among them. */
@NullMarked
package dev.sojourn.solver.exact;

import org.jspecify.annotations.NullMarked;
