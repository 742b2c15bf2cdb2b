package dev.sojourn.service.policy;

import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.StopReason;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Doc("A version of a published policy.")
public record NamedPolicy(
        @Doc("Its name.") String name,
        @Doc("The number of the version, from 1.") int version,

        @Doc("Whether this is the version that lookups use.")
        boolean served,

        @Doc("The job that found it.") UUID jobId,
        @Doc("Why that job ended.") StopReason stopReason,
        @Doc("When this version was published.") Instant publishedAt,

        @Doc("Give this as If-Match, to change the name only while this version is served.")
        String etag) {

    @Doc("A page of published policies or of their versions, the newest first.")
    public record NamedPolicyPage(
            @Doc("The versions.") List<NamedPolicy> items,

            @Doc("Give this as 'cursor' for the next page. Absent on the last.") @Nullable
            String nextCursor) {}

    @Doc(
            "What a name is to serve. Give 'jobId', or 'modelId' and 'policy', to publish a new version; or 'version' to go back to an earlier one.")
    public record Publication(
            @Doc("A job that has a policy.") @Nullable UUID jobId,

            @Doc("An earlier version.") @Range(min = 1) @Nullable
            Integer version,

            @Doc("Take the job's policy even if the job stopped early; false by default.") @Nullable
            Boolean acceptUnfinished,

            @Doc("With 'policy': a stored model whose states are variables.") @Nullable
            UUID modelId,

            @Doc("With 'modelId': a rule to serve as it is.") @Nullable
            PolicyDefinition policy)
            implements Checked {
        @Override
        public void check(Faults faults) {
            if (Stream.of(jobId, version, policy).filter(Objects::nonNull).count() != 1) {
                faults.add(
                        "Give exactly one of 'jobId', to publish, 'policy', to publish a rule, and 'version', to roll back.");
            } else if ((modelId == null) != (policy == null)) {
                faults.at("modelId").add("Give 'modelId' and 'policy' together, or neither.");
            }
        }
    }
}
