/** Cassandra's format for MDPs and POMDPs. */
@NullMarked
package dev.sojourn.format.cassandra;

import org.jspecify.annotations.NullMarked;
