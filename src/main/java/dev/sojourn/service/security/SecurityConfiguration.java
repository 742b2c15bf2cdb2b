package dev.sojourn.service.security;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import dev.sojourn.service.web.ProblemDetails;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;

/** Who may call what. There are no cookies or sessions, so there is no request for another site to forge. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    private static final String[] PAGES = {
        "/",
        "/index.html",
        "/console/**",
        "/webjars/**",
        "/swagger-ui.html",
        "/swagger-ui/**",
        "/v3/api-docs*",
        "/v3/api-docs/**"
    };
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; ";

    private final Settings.Security settings;
    private final boolean servesApi;
    private final Environment environment;

    SecurityConfiguration(Settings all, Environment environment) throws IOException {
        this.settings = all.security();
        this.servesApi = all.role() != Settings.Role.WORKER;
        this.environment = environment;
        String address = environment.getProperty("server.address", "");
        if (servesApi
                && !settings.hasLogin()
                && !settings.open()
                && (address.isEmpty() || !InetAddress.getByName(address).isLoopbackAddress())) {
            throw new StartupRefusal(
                    "The service would listen on " + quote(address)
                            + " with no login, so anyone who can reach it could read and delete every job.",
                    "Set sojourn.security.keys or sojourn.security.oidc.issuer. If the network itself is the guard, set sojourn.security.open=true.");
        }
    }

    @Bean
    AuthenticationManager credentials() {
        return new Credentials(settings);
    }

    @Bean
    RequestRejectedHandler malformedRequests() {
        return (request, response, rejection) -> ProblemDetails.of(
                        HttpStatus.BAD_REQUEST,
                        "The path or a header holds characters that are not allowed there. Remove them.")
                .send(response);
    }

    @Bean
    SecurityFilterChain filters(HttpSecurity http, AuthenticationManager credentials) {
        http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .exceptionHandling(failures -> failures.authenticationEntryPoint(this::refuse)
                        .accessDeniedHandler((request, response, denial) -> refuse(request, response, null)))
                .headers(headers -> headers.addHeaderWriter((request, response) -> response.setHeader(
                        "Content-Security-Policy",
                        POLICY
                                + (request.getRequestURI().startsWith("/swagger-ui")
                                        ? "style-src 'self' 'unsafe-inline'; img-src 'self' data:"
                                        : "style-src 'self'; img-src 'self'"))))
                .authorizeHttpRequests(requests -> {
                    requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers("/actuator/health/**")
                            .permitAll()
                            .requestMatchers(this::isOnManagementPort)
                            .permitAll();
                    if (!servesApi) {
                        requests.requestMatchers("/v1/**").denyAll();
                    }
                    if (settings.hasLogin()) {
                        requests.requestMatchers(PAGES).permitAll().anyRequest().authenticated();
                    } else {
                        requests.anyRequest().permitAll();
                    }
                });
        if (settings.hasLogin()) {
            BearerTokenAuthenticationFilter bearer = new BearerTokenAuthenticationFilter(credentials);
            bearer.setAuthenticationEntryPoint(this::refuse);
            bearer.setAuthenticationFailureHandler(this::refuse);
            http.addFilter(bearer);
        } else if (servesApi) {
            http.addFilterBefore(new BrowserGuard(settings.open()), AuthorizationFilter.class);
        }
        return http.build();
    }

    /** A separate port for the actuator is one that the operator keeps inside. It serves no tenant's data. */
    private boolean isOnManagementPort(HttpServletRequest request) {
        String port = Integer.toString(request.getLocalPort());
        return port.equals(environment.getProperty("local.management.port"))
                && !port.equals(environment.getProperty("local.server.port"));
    }

    private void refuse(
            HttpServletRequest request, HttpServletResponse response, @Nullable AuthenticationException failure)
            throws IOException {
        if (!servesApi && request.getRequestURI().startsWith("/v1")) {
            ProblemDetails.of(
                            HttpStatus.NOT_FOUND,
                            "This node is a worker. Send requests to one whose sojourn.role is 'api' or 'all'.")
                    .send(response);
        } else if (failure instanceof AuthenticationServiceException) {
            ProblemDetails.of(HttpStatus.SERVICE_UNAVAILABLE, failure.getMessage() + " Try again shortly.")
                    .send(response);
        } else {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            ProblemDetails.of(
                            HttpStatus.UNAUTHORIZED,
                            (failure instanceof InvalidBearerTokenException ? failure.getMessage() + " " : "")
                                    + "Send a valid key or token as 'Authorization: Bearer …'.")
                    .send(response);
        }
    }
}
