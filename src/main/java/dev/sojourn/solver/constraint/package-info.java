/** Solving within limits on measures, by column generation over the plain solvers. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.solver.constraint;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
