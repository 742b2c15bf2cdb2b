/** Expressions applied to many runs at once, a column of numbers for each variable. */
@ApiStatus.Internal
@NullMarked
package dev.sojourn.expression.columns;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.NullMarked;
