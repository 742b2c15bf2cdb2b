package dev.sojourn.service.policy;

import dev.sojourn.service.catalog.Bodies;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Registry;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes under {@code /v1/policies}. */
@RestController
@RequestMapping("/v1/policies")
class NamedPolicyController {
    private static final String VERSION = "Sojourn-Policy-Version";

    private final NameStore names;
    private final Publishing publishing;
    private final PolicyStore policies;
    private final PolicyReplies replies;
    private final Bodies bodies;
    private final Counter lookups;

    NamedPolicyController(
            NameStore names,
            Publishing publishing,
            PolicyStore policies,
            PolicyReplies replies,
            Bodies bodies,
            MeterRegistry meters) {
        this.names = names;
        this.publishing = publishing;
        this.policies = policies;
        this.replies = replies;
        this.bodies = bodies;
        this.lookups = Counter.builder("sojourn.policy.lookups")
                .description("States looked up in published policies")
                .register(meters);
    }

    @GetMapping
    @Route(
            id = "listNamedPolicies",
            summary = "List your published policies, each with the version that it serves",
            reply = NamedPolicy.NamedPolicyPage.class)
    NamedPolicy.NamedPolicyPage list(
            HttpServletRequest request, @RequestParam @Nullable String cursor, @RequestParam @Nullable Integer limit) {
        return names.list(Tenant.of(request), Paging.of(cursor, limit));
    }

    @PutMapping("/{name}")
    @Route(
            id = "publishPolicy",
            summary = "Publish a job's policy or a rule as the next version, or roll back to an earlier one",
            body = NamedPolicy.Publication.class,
            reply = NamedPolicy.class,
            headers = {HttpHeaders.IF_MATCH, HttpHeaders.IF_NONE_MATCH})
    ResponseEntity<NamedPolicy> put(HttpServletRequest request, @PathVariable String name) throws IOException {
        NamedPolicy.Publication asked =
                bodies.document(request, document -> Registry.BINDER.bind(document, NamedPolicy.Publication.class));
        return tagged(publishing.put(Tenant.of(request), name, asked, Publishing.Condition.of(request)));
    }

    @GetMapping("/{name}")
    @Route(
            id = "getNamedPolicy",
            summary = "Read which version a name serves",
            reply = NamedPolicy.class,
            headers = HttpHeaders.IF_NONE_MATCH)
    ResponseEntity<NamedPolicy> get(HttpServletRequest request, @PathVariable String name) {
        return tagged(names.get(Tenant.of(request), name, null));
    }

    @DeleteMapping("/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Route(
            id = "deleteNamedPolicy",
            summary = "Delete a name and its versions, but not their jobs",
            statuses = 204,
            headers = HttpHeaders.IF_MATCH)
    void delete(HttpServletRequest request, @PathVariable String name) {
        publishing.delete(Tenant.of(request), name, null, Publishing.Condition.of(request));
    }

    @GetMapping("/{name}/versions")
    @Route(
            id = "listPolicyVersions",
            summary = "List the versions of a name",
            reply = NamedPolicy.NamedPolicyPage.class)
    NamedPolicy.NamedPolicyPage history(
            HttpServletRequest request,
            @PathVariable String name,
            @RequestParam @Nullable String cursor,
            @RequestParam @Nullable Integer limit) {
        return names.history(Tenant.of(request), name, Paging.of(cursor, limit));
    }

    @DeleteMapping("/{name}/versions/{version}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Route(
            id = "deletePolicyVersion",
            summary = "Delete a version that is not served, which frees its job",
            statuses = 204)
    void deleteVersion(HttpServletRequest request, @PathVariable String name, @PathVariable int version) {
        publishing.delete(Tenant.of(request), name, version, Publishing.Condition.of(request));
    }

    @PostMapping("/{name}/lookup")
    @Route(
            id = "lookUpNamedPolicy",
            summary = "Find the actions for some states, all by one version",
            body = Lookup.class,
            reply = Lookup.Decisions.class)
    Lookup.Decisions lookUp(
            HttpServletRequest request, @PathVariable String name, @RequestParam @Nullable Integer version)
            throws IOException {
        Tenant tenant = Tenant.of(request);
        NamedPolicy served = names.get(tenant, name, version);
        List<Lookup.Decision> decisions =
                replies.lookUp(request, served.jobId(), policies.published(tenant, served.jobId()));
        lookups.increment(decisions.size());
        return new Lookup.Decisions(decisions, served.stopReason(), served.version());
    }

    @GetMapping("/{name}/policy")
    @Route(
            id = "downloadNamedPolicy",
            summary = "Stream the policy; the header " + VERSION + " says which version it is",
            streams = {PolicyReplies.CSV, PolicyReplies.NDJSON, MediaType.APPLICATION_JSON_VALUE})
    void download(
            HttpServletRequest request,
            @PathVariable String name,
            @RequestParam @Nullable Integer version,
            @RequestParam @Nullable String format,
            @RequestParam @Nullable Integer stage,
            HttpServletResponse response)
            throws IOException {
        NamedPolicy served = names.get(Tenant.of(request), name, version);
        response.setHeader(VERSION, Integer.toString(served.version()));
        replies.download(request, served.jobId(), served.name() + "-v" + served.version(), format, stage, response);
    }

    private static ResponseEntity<NamedPolicy> tagged(NamedPolicy policy) {
        return ResponseEntity.ok().eTag(policy.etag()).body(policy);
    }
}
