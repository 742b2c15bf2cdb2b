/** What some models can do beyond the public interfaces. Nothing here is offered to other programs. */
@NullMarked
package dev.sojourn.mdp.internal;

import org.jspecify.annotations.NullMarked;
