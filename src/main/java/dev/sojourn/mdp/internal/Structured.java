package dev.sojourn.mdp.internal;

/** @deprecated Only {@code StagedOperator} names it. */
@Deprecated
public interface Structured {
    /** No offered method has ever returned one. */
    interface Plan {}
}
