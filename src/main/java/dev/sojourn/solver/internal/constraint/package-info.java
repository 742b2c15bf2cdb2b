/** Solving within limits on measures, by column generation over the plain solvers. */
@NullMarked
package dev.sojourn.solver.internal.constraint;

import org.jspecify.annotations.NullMarked;
