/** Distributed time aggregation for the average criterion (Alexandre, chapters 3 and 6). */
@NullMarked
package dev.sojourn.solver.aggregation;

import org.jspecify.annotations.NullMarked;
