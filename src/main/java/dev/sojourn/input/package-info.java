/** Strict reading of untrusted documents into records, with every fault located and explained. */
@NullMarked
package dev.sojourn.input;

import org.jspecify.annotations.NullMarked;
