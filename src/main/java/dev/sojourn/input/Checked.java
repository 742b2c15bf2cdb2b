package dev.sojourn.input;

/** A record with rules that span its fields. They are checked once each field is sound by itself. */
public interface Checked {
    void check(Faults faults);
}
