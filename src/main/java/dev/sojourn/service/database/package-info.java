/** The connection to PostgreSQL, the embedded server, and signals between nodes. */
@NullMarked
package dev.sojourn.service.database;

import org.jspecify.annotations.NullMarked;
