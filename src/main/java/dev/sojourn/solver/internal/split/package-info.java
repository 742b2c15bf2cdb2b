/** Solves one model on several workers, each of which holds a block of its states. */
@NullMarked
package dev.sojourn.solver.internal.split;

import org.jspecify.annotations.NullMarked;
