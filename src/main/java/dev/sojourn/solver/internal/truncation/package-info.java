/** Truncation: solving the part of a model where its time is spent, and proving bounds for the whole. */
@NullMarked
package dev.sojourn.solver.internal.truncation;

import org.jspecify.annotations.NullMarked;
