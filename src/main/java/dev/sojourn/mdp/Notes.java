package dev.sojourn.mdp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a run has to say beside its numbers. */
public final class Notes {
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public synchronized void detail(String name, Object value) {
        details.put(name, value);
    }

    public synchronized void warn(String warning) {
        warnings.add(warning);
    }

    public Map<String, Object> details() {
        return Collections.unmodifiableMap(details);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
