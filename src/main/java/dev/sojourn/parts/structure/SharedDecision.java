package dev.sojourn.parts.structure;

import dev.sojourn.expression.Expression;
import java.util.List;

/**
 * A decision that several parts read. Each gets a copy of it.
 *
 * @param conditions those that read nothing else but the shared variables and the stage
 * @param costs likewise, the terms of the payoff: per step, or per unit of time if time is continuous
 */
public record SharedDecision(int slot, int lowest, int highest, List<Expression> conditions, List<Expression> costs) {}
