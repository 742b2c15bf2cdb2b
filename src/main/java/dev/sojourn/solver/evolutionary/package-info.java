/** Policy search by a population, for large action sets (Nunes, section 3.5). */
@NullMarked
package dev.sojourn.solver.evolutionary;

import org.jspecify.annotations.NullMarked;
