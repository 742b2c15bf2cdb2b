package dev.sojourn.service.policy;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Faults;
import dev.sojourn.service.catalog.Bodies;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Streams;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Registry;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that show a part of a policy, so that a page never has to load it whole. */
@RestController
@RequestMapping("/v1/jobs/{id}/policy")
class ViewController {
    private static final Duration LONGEST_COMPARISON = Duration.ofSeconds(30);

    private final PolicyStore policies;
    private final PolicyReplies replies;
    private final Streams streams;
    private final RequestMemory memory;
    private final Bodies bodies;

    ViewController(PolicyStore policies, PolicyReplies replies, Bodies bodies, Streams streams, RequestMemory memory) {
        this.streams = streams;
        this.replies = replies;
        this.memory = memory;
        this.policies = policies;
        this.bodies = bodies;
    }

    @GetMapping("/outline")
    @Route(
            id = "outlinePolicy",
            summary = "Read the policy's size and the ranges of its variables",
            reply = Outline.class)
    Outline outline(HttpServletRequest request, @PathVariable UUID id) {
        return Outline.of(policies.get(Tenant.of(request), id));
    }

    @GetMapping("/rows")
    @Route(id = "listPolicyRows", summary = "Read some rows of the policy", reply = Lookup.Decisions.class)
    Lookup.Decisions rows(
            HttpServletRequest request,
            @PathVariable UUID id,
            @RequestParam @Nullable Long offset,
            @RequestParam @Nullable Integer limit,
            @RequestParam @Nullable Integer stage) {
        if (offset != null && offset < 0) {
            throw Refusal.badParameter("offset", offset.toString(), "Give 0 or more.");
        }
        StoredPolicy policy = policies.table(Tenant.of(request), id);
        return new Lookup.Decisions(
                Lookup.rows(
                        policy,
                        Lookup.stageOf(policy, stage, new Faults()),
                        requireNonNullElse(offset, 0L),
                        Paging.of(null, limit).limit()),
                policies.stopReason(Tenant.of(request), id),
                null);
    }

    @PostMapping("/slice")
    @Route(
            id = "slicePolicy",
            summary = "Read the actions and values over two variables",
            body = Slice.class,
            reply = Slice.Plane.class)
    Slice.Plane slice(HttpServletRequest request, @PathVariable UUID id) throws IOException {
        StoredPolicy policy = policies.get(Tenant.of(request), id);
        return bodies.document(request, document -> Registry.BINDER.bind(document, Slice.class))
                .cut(policy, () -> replies.job(Tenant.of(request), id));
    }

    @GetMapping("/differences/{other}")
    @Route(
            id = "comparePolicies",
            summary = "Count where the policy differs from another job's, over all states and stages",
            reply = Differences.class)
    Differences differences(HttpServletRequest request, @PathVariable UUID id, @PathVariable UUID other) {
        Tenant tenant = Tenant.of(request);
        Comparison comparison = new Comparison(policies.table(tenant, id), policies.table(tenant, other));
        memory.hold(MemoryPool.TRIFLE);
        try (Streams.Slot slot = streams.open(tenant)) {
            return comparison.count(LONGEST_COMPARISON);
        }
    }
}
