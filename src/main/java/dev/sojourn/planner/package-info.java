/** On-line planners and the replication runner. They know a model only as a simulator. */
@NullMarked
package dev.sojourn.planner;

import org.jspecify.annotations.NullMarked;
