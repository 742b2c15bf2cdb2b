package dev.sojourn.service.database;

import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import java.io.IOException;
import java.nio.file.Path;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Runs the embedded server when no other is named. The pool depends on it, so it is the last thing to stop. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnExpression("'${spring.datasource.url:}'.isEmpty()")
class EmbeddedConfiguration {
    @Bean
    EmbeddedDatabase embeddedDatabase(Settings settings) {
        try {
            return new EmbeddedDatabase(Path.of(settings.dataDir()));
        } catch (IOException e) {
            throw new StartupRefusal(
                    "The data directory " + settings.dataDir() + " cannot be used: " + e,
                    "Set --sojourn.data-dir to a folder that this user may write to.");
        }
    }

    @Bean
    JdbcConnectionDetails embeddedConnection(EmbeddedDatabase database) {
        return new JdbcConnectionDetails() {
            @Override
            public String getUsername() {
                return EmbeddedDatabase.USER;
            }

            @Override
            public String getPassword() {
                return database.password();
            }

            @Override
            public String getJdbcUrl() {
                return database.url();
            }
        };
    }
}
