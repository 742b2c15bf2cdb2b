package dev.sojourn.service.policy;

import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Tenant;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes under {@code /v1/jobs/{id}/policy}. */
@RestController
@RequestMapping("/v1/jobs/{id}/policy")
class PolicyController {
    private final PolicyStore policies;
    private final PolicyReplies replies;

    PolicyController(PolicyStore policies, PolicyReplies replies) {
        this.policies = policies;
        this.replies = replies;
    }

    @GetMapping
    @Route(
            id = "downloadPolicy",
            summary = "Stream the policy; the header Sojourn-Stop-Reason says why its job ended",
            streams = {PolicyReplies.CSV, PolicyReplies.NDJSON, MediaType.APPLICATION_JSON_VALUE})
    void download(
            HttpServletRequest request,
            @PathVariable UUID id,
            @RequestParam @Nullable String format,
            @RequestParam @Nullable Integer stage,
            HttpServletResponse response)
            throws IOException {
        replies.download(request, id, "policy-" + id, format, stage, response);
    }

    @PostMapping("/lookup")
    @Route(
            id = "lookUpPolicy",
            summary = "Find the actions for some states",
            body = Lookup.class,
            reply = Lookup.Decisions.class)
    Lookup.Decisions lookUp(HttpServletRequest request, @PathVariable UUID id) throws IOException {
        Tenant tenant = Tenant.of(request);
        return new Lookup.Decisions(
                replies.lookUp(request, id, policies.get(tenant, id)), policies.stopReason(tenant, id), null);
    }
}
