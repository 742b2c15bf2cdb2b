/** Analysis of expressions, for the models that are made of them. It is not part of the public interface. */
@NullMarked
package dev.sojourn.expression.internal;

import org.jspecify.annotations.NullMarked;
