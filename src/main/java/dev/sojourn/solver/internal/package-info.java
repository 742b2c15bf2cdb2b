/** What is built on top of the solvers: the figures of a fixed policy, and solves on the side. It is not offered as an API. */
@NullMarked
package dev.sojourn.solver.internal;

import org.jspecify.annotations.NullMarked;
