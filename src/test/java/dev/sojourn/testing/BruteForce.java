package dev.sojourn.testing;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.testing.SmallModel.Action;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The truth about a small model, from textbook formulas in 160 digits, sharing no code with the solvers. Undiscounted
 * criteria are the limit of a discount, here 1e-70.
 */
public record BruteForce(SmallModel model, Criterion criterion) {
    private static final MathContext DIGITS = new MathContext(160);
    private static final BigDecimal VANISHING = new BigDecimal("1e-70");

    /** What a decision pays, and the discounted chance of each successor. */
    private record Step(BigDecimal payoff, List<BigDecimal> onward) {}

    /** The best value of each state over all policies, or over all sequences of rules if there is a horizon. */
    public double[] optimum() {
        boolean minimise = criterion.objective(model.build()) == Objective.MINIMISE;
        BinaryOperator<double[]> better = (a, b) -> IntStream.range(0, a.length)
                .mapToDouble(s -> minimise ? Math.min(a[s], b[s]) : Math.max(a[s], b[s]))
                .toArray();
        if (!criterion.hasHorizon()) {
            return model.policies().stream().map(this::value).reduce(better).orElseThrow();
        }
        double[] values = terminal();
        for (int stage = 0; stage < horizon(); stage++) {
            double[] later = values;
            values = model.policies().stream()
                    .map(rule -> back(rule, later))
                    .reduce(better)
                    .orElseThrow();
        }
        return values;
    }

    /** The value of a rule per stage, or of one for all time. */
    public double[] value(List<int[]> rules) {
        if (!criterion.hasHorizon()) {
            return value(rules.get(0));
        }
        double[] values = terminal();
        for (int stage = horizon() - 1; stage >= 0; stage--) {
            values = back(rules.get(Math.min(stage, rules.size() - 1)), values);
        }
        return values;
    }

    public double[] value(int[] policy) {
        double[] values = solve(policy);
        if (criterion instanceof Criterion.Total total) {
            BruteForce arriving = new BruteForce(model, new Criterion.Reach("goal", null, null, null));
            BigDecimal[] chance = arriving.eliminate(policy);
            double worst = Boolean.TRUE.equals(total.missIsInfinite())
                    ? Double.POSITIVE_INFINITY
                    : model.objective().signed(Double.POSITIVE_INFINITY);
            Arrays.setAll(values, s -> BigDecimal.ONE.subtract(chance[s]).doubleValue() < 1e-33 ? values[s] : worst);
        }
        return values;
    }

    private int horizon() {
        return criterion instanceof Criterion.FiniteHorizon finite
                ? finite.horizon()
                : ((Criterion.Reach) criterion).horizon();
    }

    private double[] terminal() {
        return IntStream.range(0, model.size())
                .mapToDouble(s -> criterion instanceof Criterion.FiniteHorizon finite
                        ? finite.terminalValues().second().get(s)
                        : model.isGoal(s) ? 1 : 0)
                .toArray();
    }

    private double[] back(int[] rule, double[] later) {
        return IntStream.range(0, model.size())
                .mapToDouble(s -> {
                    Step step = step(s, rule[s]);
                    return IntStream.range(0, model.size())
                            .mapToObj(j -> step.onward().get(j).multiply(new BigDecimal(later[j])))
                            .reduce(step.payoff(), BigDecimal::add)
                            .doubleValue();
                })
                .toArray();
    }

    private Step step(int state, int choice) {
        Action action = model.states().get(state).get(choice);
        BigDecimal total = action.weights().stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal duration = model.time() == Time.CONTINUOUS
                ? BigDecimal.ONE.divide(total, DIGITS)
                : new BigDecimal(action.duration());
        BigDecimal rate =
                criterion instanceof Criterion.Discounted d && d.rate() != null ? new BigDecimal(d.rate()) : VANISHING;
        BigDecimal factor = BigDecimal.ONE.divide(BigDecimal.ONE.add(rate.multiply(duration)), DIGITS);
        BigDecimal payoff = new BigDecimal(action.payoff())
                .add(new BigDecimal(action.payoffRate()).multiply(duration).multiply(factor));
        if (criterion instanceof Criterion.Discounted d && model.time() != Time.CONTINUOUS) {
            factor = new BigDecimal(
                    d.rate() == null
                            ? Math.pow(d.discount(), action.duration())
                            : Math.exp(-d.rate() * action.duration()));
        } else if (criterion instanceof Criterion.FiniteHorizon finite) {
            factor = new BigDecimal(finite.discount());
        } else if (criterion instanceof Criterion.Average) {
            payoff = payoff.multiply(VANISHING);
        } else if (criterion instanceof Criterion.Reach reach) {
            payoff = model.isGoal(state) ? BigDecimal.ONE : BigDecimal.ZERO;
            factor = model.isGoal(state) || (reach.avoid() != null && model.isBad(state)) ? BigDecimal.ZERO : factor;
        } else if (criterion instanceof Criterion.Total && model.isGoal(state)) {
            payoff = BigDecimal.ZERO;
            factor = BigDecimal.ZERO;
        }
        BigDecimal scale = factor.divide(total, DIGITS);
        return new Step(
                payoff,
                action.weights().stream()
                        .map(weight -> new BigDecimal(weight).multiply(scale, DIGITS))
                        .toList());
    }

    private double[] solve(int[] policy) {
        return Arrays.stream(eliminate(policy))
                .mapToDouble(BigDecimal::doubleValue)
                .toArray();
    }

    private BigDecimal[] eliminate(int[] policy) {
        int n = model.size();
        BigDecimal[][] rows = new BigDecimal[n][n + 1];
        for (int s = 0; s < n; s++) {
            Step step = step(s, policy[s]);
            int row = s;
            Arrays.setAll(
                    rows[s],
                    j -> j == n
                            ? step.payoff()
                            : (j == row ? BigDecimal.ONE : BigDecimal.ZERO)
                                    .subtract(step.onward().get(j)));
        }
        for (int k = 0; k < n; k++) {
            BigDecimal[] pivot = rows[k];
            for (BigDecimal[] row : rows) {
                if (row != pivot && row[k].signum() != 0) {
                    BigDecimal share = row[k].divide(pivot[k], DIGITS);
                    Arrays.setAll(row, j -> row[j].subtract(share.multiply(pivot[j]), DIGITS));
                }
            }
        }
        return IntStream.range(0, n)
                .mapToObj(s -> rows[s][n].divide(rows[s][s], DIGITS))
                .toArray(BigDecimal[]::new);
    }
}
