package dev.sojourn.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects faults while a document is walked. Each instance stands at one place in the document. */
public final class Faults {
    /** Checking ends at this many faults, so that a hopeless input is refused quickly. */
    public static final int CAP = 50;

    private final List<Fault> found;
    private final @Nullable Faults parent;
    private final Object step;

    public Faults() {
        this(new ArrayList<>(), null, "");
    }

    private Faults(List<Fault> found, @Nullable Faults parent, Object step) {
        this.found = found;
        this.parent = parent;
        this.step = step;
    }

    /** The same collection, standing at a field or list position below this one. */
    public Faults at(Object fieldOrIndex) {
        return new Faults(found, this, fieldOrIndex);
    }

    /** A new, empty collection that stands at the same place, for another thread or a later time. */
    public Faults alone() {
        return new Faults(new ArrayList<>(), parent, step);
    }

    public void add(String detail) {
        add(Fault.at(pointer(), detail));
    }

    public void add(Fault fault) {
        found.add(fault);
        if (found.size() >= CAP) {
            throwIfAny();
        }
    }

    /** Records a fault after which checking cannot go on, and returns the exception to throw. */
    public InvalidInputException fatal(String detail) {
        found.add(Fault.at(pointer(), detail));
        return new InvalidInputException(found);
    }

    /** Runs a check that stops at its first fault. If it does, the fault is collected and the result is the stand-in. */
    public <T> T attempt(Supplier<T> check, T standIn) {
        try {
            return check.get();
        } catch (InvalidInputException e) {
            e.faults().stream().filter(fault -> !found.contains(fault)).forEach(this::add);
            if (found.size() >= CAP) {
                throwIfAny();
            }
            return standIn;
        }
    }

    public int count() {
        return found.size();
    }

    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidInputException(found);
        }
    }

    public String pointer() {
        return parent == null
                ? ""
                : parent.pointer() + "/" + step.toString().replace("~", "~0").replace("/", "~1");
    }
}
