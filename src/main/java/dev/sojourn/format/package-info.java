/** Bytes as users send them, and what every file format has in common. Each format has a package below. */
@NullMarked
package dev.sojourn.format;

import org.jspecify.annotations.NullMarked;
