/** Reduces each criterion to optimality equations and shortest paths, once for all solvers. */
@NullMarked
package dev.sojourn.solver.criterion;

import org.jspecify.annotations.NullMarked;
