package dev.sojourn.solver;

import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** What a feature of a job needs, and what it leaves the other features without. */
@ApiStatus.Internal
public record Needs(List<Need> needed, List<Need> denied) {
    public static final Needs NONE = of();

    public static Needs of(Need... needed) {
        return new Needs(List.of(needed), List.of());
    }

    public Needs denying(Need need) {
        return and(new Needs(List.of(), List.of(need)));
    }

    public Needs and(Needs other) {
        return new Needs(
                Stream.concat(needed.stream(), other.needed.stream()).toList(),
                Stream.concat(denied.stream(), other.denied.stream()).toList());
    }
}
