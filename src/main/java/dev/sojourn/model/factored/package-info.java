/** Models written as equations. */
@NullMarked
package dev.sojourn.model.factored;

import org.jspecify.annotations.NullMarked;
