/** A model compiled to flat arrays, and the Bellman kernels that sweep them. */
@NullMarked
package dev.sojourn.engine;

import org.jspecify.annotations.NullMarked;
