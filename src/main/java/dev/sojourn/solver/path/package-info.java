/** Stochastic shortest paths with bounds per state: totals, probabilities, and gains that differ by state. */
@NullMarked
package dev.sojourn.solver.path;

import org.jspecify.annotations.NullMarked;
