/** A job from request to result, in plain Java: the registries, the checks, and one class per task. */
@NullMarked
package dev.sojourn.task;

import org.jspecify.annotations.NullMarked;
