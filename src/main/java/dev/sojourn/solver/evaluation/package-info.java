/** The exact value of a given policy. */
@NullMarked
package dev.sojourn.solver.evaluation;

import org.jspecify.annotations.NullMarked;
