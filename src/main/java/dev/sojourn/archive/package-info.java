/** The stored form of a policy: compressed chunks, from which any row can be read without the rest. */
@NullMarked
package dev.sojourn.archive;

import org.jspecify.annotations.NullMarked;
