package dev.sojourn.service;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Team;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.json.JsonMapper;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableConfigurationProperties(Settings.class)
public class SojournApplication {
    private static final Logger LOG = LoggerFactory.getLogger(SojournApplication.class);

    public static void main(String[] arguments) {
        SpringApplication.run(SojournApplication.class, arguments);
    }

    @Bean
    JsonMapper jsonMapper() {
        return Json.MAPPER;
    }

    @Bean
    Limits limits(Settings settings) {
        return settings.limits().toLimits();
    }

    @Bean
    InfoContributor kernelInfo() {
        String kernel = Kernel.fastest().name();
        if (kernel.equals(Kernel.scalar().name())) {
            LOG.warn(
                    "The scalar kernel is in use, which is several times slower. Start Java with --add-modules jdk.incubator.vector.");
        }
        return info -> info.withDetail("kernel", kernel).withDetail("threads", Team.ALL_CORES.size());
    }
}
