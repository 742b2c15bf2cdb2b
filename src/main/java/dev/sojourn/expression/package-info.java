/** Expressions: their tokens, their syntax, the checked tree, and its compiler. */
@NullMarked
package dev.sojourn.expression;

import org.jspecify.annotations.NullMarked;
