/** The vocabulary that models, solvers and planners share. */
@NullMarked
package dev.sojourn.mdp;

import org.jspecify.annotations.NullMarked;
