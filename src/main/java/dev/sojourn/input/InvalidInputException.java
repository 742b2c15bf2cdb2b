package dev.sojourn.input;

import java.util.List;

/** The user's input cannot be accepted. Trying again unchanged will not help. */
public class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Fault> faults;

    public InvalidInputException(List<Fault> faults) {
        super(faults.get(0) + (faults.size() > 1 ? " (and " + (faults.size() - 1) + " more)" : ""));
        this.faults = List.copyOf(faults);
    }

    public InvalidInputException(String pointer, String detail) {
        this(List.of(Fault.at(pointer, detail)));
    }

    public List<Fault> faults() {
        return faults;
    }

    /** The same faults, for a document that is nested at {@code prefix} in a larger one. */
    public InvalidInputException under(String prefix) {
        return new InvalidInputException(
                faults.stream().map(fault -> fault.under(prefix)).toList());
    }
}
