/** Policies that see only some of the variables (Hordijk and Loeve; Carvalho and Rodrigues). */
@NullMarked
package dev.sojourn.solver.partial;

import org.jspecify.annotations.NullMarked;
