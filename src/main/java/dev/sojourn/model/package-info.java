/** The registry of model kinds. Each kind has a package below this one. */
@NullMarked
package dev.sojourn.model;

import org.jspecify.annotations.NullMarked;
