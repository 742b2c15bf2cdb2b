/** Sending vehicles to calls, as a discrete-event simulation (Mendonça, chapters 4 and 5). */
@NullMarked
package dev.sojourn.model.dispatch;

import org.jspecify.annotations.NullMarked;
