/** Cutting the tails of distributions, with the bounds widened by all that the cut can change. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.solver.tails;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
