package dev.sojourn.service.cluster;

import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** A worker whose certificate its peers would refuse is not healthy. It is still live and ready, as it can run ordinary jobs. */
@Component
class CertificateHealth implements HealthIndicator {

    private final ClusterCredentials credentials;

    CertificateHealth(ClusterCredentials credentials) {
        this.credentials = credentials;
    }

    @Override
    public Health health() {
        return credentials
                .fault()
                .map(fault -> Health.down().withDetail("fault", fault))
                .orElseGet(Health::up)
                .build();
    }
}
