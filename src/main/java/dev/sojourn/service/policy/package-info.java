/** Stored policies: download and lookup. */
@NullMarked
package dev.sojourn.service.policy;

import org.jspecify.annotations.NullMarked;
