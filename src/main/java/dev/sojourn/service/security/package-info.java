/** Who may call the service. */
@NullMarked
package dev.sojourn.service.security;

import org.jspecify.annotations.NullMarked;
