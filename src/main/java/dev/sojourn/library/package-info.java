/** The way in for Java programs: describe a model in code, solve it, and ask for actions. */
@NullMarked
package dev.sojourn.library;

import org.jspecify.annotations.NullMarked;
