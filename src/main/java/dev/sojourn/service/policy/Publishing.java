package dev.sojourn.service.policy;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.Settings;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Tenant;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Changes what names serve: each change under the tenant's lock, within its quota, and only if its condition holds. */
@Service
class Publishing {
    private final NameStore names;
    private final PolicyStore policies;
    private final RuleJobs rules;
    private final TransactionTemplate transactions;
    private final Map<Change, Counter> changes = new EnumMap<>(Change.class);
    private final int mostVersions;

    private enum Change {
        PUBLISH,
        ROLLBACK,
        DELETE
    }

    /** The headers If-Match and If-None-Match. */
    record Condition(@Nullable String match, @Nullable String noneMatch) {
        static Condition of(HttpServletRequest request) {
            return new Condition(request.getHeader(HttpHeaders.IF_MATCH), request.getHeader(HttpHeaders.IF_NONE_MATCH));
        }

        /** If-None-Match compares weakly, and If-Match strongly (RFC 9110, section 13.1). */
        void check(Optional<NamedPolicy> served) {
            if ((match != null && !names(match, served))
                    || (noneMatch != null && names(noneMatch.replace("W/", ""), served))) {
                throw new Refusal(
                        HttpStatus.PRECONDITION_FAILED,
                        served.map(policy -> "The name now serves version " + policy.version() + ", whose ETag is "
                                                + policy.etag() + ".")
                                        .orElse("Nothing is published under that name.")
                                + " Look at it again before you change it.");
            }
        }

        private static boolean names(String header, Optional<NamedPolicy> served) {
            return served.filter(policy -> Stream.of(header.split(",", -1))
                            .map(tag -> tag.strip().replace("\"", ""))
                            .anyMatch(tag -> tag.equals("*") || policy.etag().equals('"' + tag + '"')))
                    .isPresent();
        }
    }

    Publishing(
            NameStore names,
            PolicyStore policies,
            RuleJobs rules,
            TransactionTemplate transactions,
            MeterRegistry meters,
            Settings settings) {
        this.names = names;
        this.policies = policies;
        this.rules = rules;
        this.transactions = transactions;
        // A counter that appeared only with its first change would hide that one from a rate.
        for (Change kind : Change.values()) {
            changes.put(
                    kind,
                    Counter.builder("sojourn.policy.changes")
                            .description("Changes to published policies")
                            .tag("kind", Union.tagOf(kind))
                            .register(meters));
        }
        this.mostVersions = settings.quotas().policyVersions();
    }

    /** Publishing the job or the rule that is served already changes nothing, so a request can safely be repeated. */
    NamedPolicy put(Tenant tenant, String name, NamedPolicy.Publication asked, Condition condition) {
        Optional<RuleJobs.Checked> rule = Optional.ofNullable(asked.policy())
                .map(given -> rules.check(tenant, requireNonNull(asked.modelId()), given));
        Change kind = asked.version() != null ? Change.ROLLBACK : Change.PUBLISH;
        return change(tenant, NameStore.checked(name), condition, kind, served -> {
            Optional<UUID> present = served.map(NamedPolicy::jobId);
            Optional<UUID> wanted = rule.map(checked -> present.filter(job -> rules.holds(job, checked))
                            .orElseGet(() -> rules.store(tenant, checked)))
                    .or(() -> Optional.ofNullable(asked.jobId()));
            if (wanted.isEmpty()) {
                names.serve(
                        tenant, name, names.get(tenant, name, asked.version()).version());
            } else if (!wanted.equals(present)) {
                names.publish(
                        tenant,
                        name,
                        wanted.get(),
                        publishable(tenant, wanted.get(), Boolean.TRUE.equals(asked.acceptUnfinished())));
            }
            return names.get(tenant, name, null);
        });
    }

    private StopReason publishable(Tenant tenant, UUID jobId, boolean unfinished) {
        policies.get(tenant, jobId);
        StopReason stop = policies.stopReason(tenant, jobId);
        if (!stop.isFinal() && !unfinished) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "The job " + jobId + " stopped early (" + Union.tagOf(stop)
                            + "), so its policy may be far from the best. Solve it again, or add \"acceptUnfinished\": true.");
        } else if (names.versions(tenant) >= mostVersions) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "You have " + Text.count(mostVersions)
                            + " versions of published policies, which is all that a tenant may (sojourn.quotas.policy-versions). Delete some old ones.");
        }
        return stop;
    }

    /** Deletes one version that is not served, or else the name with all of them. Their jobs stay. */
    void delete(Tenant tenant, String name, @Nullable Integer version, Condition condition) {
        change(tenant, name, condition, Change.DELETE, served -> {
            NamedPolicy policy = names.get(tenant, name, version);
            if (version == null) {
                names.delete(tenant, name);
            } else if (policy.served()) {
                throw new Refusal(
                        HttpStatus.CONFLICT,
                        "Version " + version + " is the one that " + quote(name)
                                + " serves. Publish another or roll back first, or delete the name.");
            } else {
                names.deleteVersion(tenant, name, version);
            }
            return policy;
        });
    }

    private NamedPolicy change(
            Tenant tenant,
            String name,
            Condition condition,
            Change kind,
            Function<Optional<NamedPolicy>, NamedPolicy> work) {
        NamedPolicy changed = requireNonNull(transactions.execute(status -> {
            names.lock(tenant);
            Optional<NamedPolicy> served = names.find(tenant, name, null);
            condition.check(served);
            return work.apply(served);
        }));
        requireNonNull(changes.get(kind)).increment();
        return changed;
    }
}
