package dev.sojourn.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;

/** Whose data a request may see. Every query of models, jobs and policies takes one. */
public record Tenant(String name) {
    /** The one tenant of a service that has no keys. */
    public static final Tenant DEFAULT = new Tenant("default");

    public static Tenant of(HttpServletRequest request) {
        Principal principal = request.getUserPrincipal();
        return principal == null ? DEFAULT : new Tenant(principal.getName());
    }
}
