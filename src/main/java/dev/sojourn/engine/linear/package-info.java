/** The linear systems of a Markov chain, solved directly where that is cheap and iteratively elsewhere. */
@NullMarked
package dev.sojourn.engine.linear;

import org.jspecify.annotations.NullMarked;
