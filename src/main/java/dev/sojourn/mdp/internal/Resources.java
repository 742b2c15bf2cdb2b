package dev.sojourn.mdp.internal;

/** @deprecated Only {@code StagedOperator} names it. */
@Deprecated
public interface Resources {}
