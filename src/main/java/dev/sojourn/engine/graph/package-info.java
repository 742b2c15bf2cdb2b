/** Graph analysis: components, end components, and the states that reach a target. Nothing recurses. */
@NullMarked
package dev.sojourn.engine.graph;

import org.jspecify.annotations.NullMarked;
