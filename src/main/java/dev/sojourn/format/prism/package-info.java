/** The PRISM language, for MDPs and discrete-time Markov chains. */
@NullMarked
package dev.sojourn.format.prism;

import org.jspecify.annotations.NullMarked;
