/** Truncation: solving the part of a model where its time is spent, and proving bounds for the whole. It is not offered as an API. */
@NullMarked
package dev.sojourn.solver.internal;

import org.jspecify.annotations.NullMarked;
