/** Solves an optimality equation whose residuals bound its answer: one gain, or a discount. */
@NullMarked
package dev.sojourn.solver.iteration;

import org.jspecify.annotations.NullMarked;
