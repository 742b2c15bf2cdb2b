package dev.sojourn.engine.internal.split;

import java.util.List;

/** @deprecated Only {@code PolicyHeader.Split} names it. */
@Deprecated
public record Blocks(List<Long> cuts) {}
