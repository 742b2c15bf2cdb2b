/** One job over a grid of values. */
@NullMarked
package dev.sojourn.service.experiment;

import org.jspecify.annotations.NullMarked;
