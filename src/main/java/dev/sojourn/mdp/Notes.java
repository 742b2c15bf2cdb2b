package dev.sojourn.mdp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a run has to say beside its numbers. Several threads may add to it. */
public final class Notes {
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public void detail(String name, Object value) {
        synchronized (details) {
            details.put(name, value);
        }
    }

    public void warn(String warning) {
        synchronized (warnings) {
            warnings.add(warning);
        }
    }

    public Map<String, Object> details() {
        return Collections.unmodifiableMap(details);
    }

    public List<String> warnings() {
        synchronized (warnings) {
            return List.copyOf(warnings);
        }
    }
}
