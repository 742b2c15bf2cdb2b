/** What every off-line solver takes and returns. The solvers themselves are in the packages below. */
@NullMarked
package dev.sojourn.solver;

import org.jspecify.annotations.NullMarked;
