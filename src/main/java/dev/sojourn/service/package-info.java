/** The Spring application. Each feature has a package below this one. */
@NullMarked
package dev.sojourn.service;

import org.jspecify.annotations.NullMarked;
