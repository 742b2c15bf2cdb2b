/** The workers' cluster, on JGroups: who is in it, and messages between those that share a job. It knows nothing of jobs' contents. */
@NullMarked
package dev.sojourn.service.cluster;

import org.jspecify.annotations.NullMarked;
