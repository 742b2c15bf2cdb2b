package dev.sojourn.service.security;

import dev.sojourn.service.Settings;
import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.autoconfigure.web.server.ManagementPortType;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Without a login, a separate management port listens where the API does, and not on every interface. */
final class ManagementAddress implements EnvironmentPostProcessor {
    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        Settings.Security security = Binder.get(environment).bindOrCreate("sojourn.security", Settings.Security.class);
        String address = environment.getProperty("server.address", "");
        if (!security.hasLogin()
                && !security.open()
                && !address.isEmpty()
                && ManagementPortType.get(environment) == ManagementPortType.DIFFERENT) {
            environment
                    .getPropertySources()
                    .addLast(new MapPropertySource("managementAddress", Map.of("management.server.address", address)));
        }
    }
}
