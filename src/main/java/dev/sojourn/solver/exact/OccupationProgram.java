package dev.sojourn.solver.exact;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Iterate;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.PolicySolving;
import java.util.List;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Chooses how much time to spend in each state and action, at least cost, with the flows into and out of each state
 * in balance. The simplex method is accurate to about 1e-8 and says nothing of states that it never visits, so policy
 * iteration takes its policy from there: the bounds come from that.
 */
final class OccupationProgram implements Method {
    /** The simplex method cannot be interrupted, so it is given a deadline. */
    private static final long MOST_MILLISECONDS = 60_000;

    private final Equation equation;
    private final PolicySolving polish;
    private boolean solved;

    OccupationProgram(Equation equation) {
        this.equation = equation;
        this.polish = new PolicySolving(equation);
    }

    @Override
    public String name() {
        return "linear-program";
    }

    @Override
    public void improve(Iterate iterate) {
        if (!solved) {
            solved = true;
            adopt(iterate.choice());
        }
        polish.improve(iterate);
    }

    private void adopt(int[] choice) {
        FlatRows rows = FlatRows.of(equation.layout());
        if (rows.choices() > LinearProgram.MOST_CHOICES) {
            throw new InvalidInputException(
                    "/solver",
                    LinearProgram.tooLarge(rows.choices(), "state-action pairs", LinearProgram.MOST_CHOICES));
        }
        ExpressionsBasedModel program = formulate(rows, equation.layout().leak());
        program.options.time_abort =
                Math.min(MOST_MILLISECONDS, (long) (1000 * equation.run().remainingSeconds()));
        Optimisation.Result result = equation.run().await(program::minimise);
        if (result == null || !result.getState().isOptimal()) {
            equation.numbered()
                    .notes()
                    .warn("The simplex method did not reach an optimum, so policy-iteration took over.");
            return;
        }
        for (int state = 0; state < rows.size(); state++) {
            double most = 0;
            for (int k = rows.firstChoice(state); k < rows.firstChoice(state + 1); k++) {
                if (result.doubleValue(k) > most) {
                    most = result.doubleValue(k);
                    choice[state] = k - rows.firstChoice(state);
                }
            }
        }
    }

    private static ExpressionsBasedModel formulate(FlatRows rows, double leak) {
        ExpressionsBasedModel program = new ExpressionsBasedModel();
        // With a discount, each state is fed from outside, so that each gets an action. Without, all time sums to 1.
        List<Expression> balance = Stream.generate(() -> program.addExpression().level(leak))
                .limit(rows.size())
                .toList();
        Expression total = program.addExpression().level(leak > 0 ? rows.size() : 1);
        for (int state = 0; state < rows.size(); state++) {
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                var time = program.addVariable().lower(0).weight(rows.cost(choice));
                double out = leak;
                for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                    balance.get(rows.target(entry)).set(time, -rows.rate(entry));
                    out += rows.rate(entry);
                }
                balance.get(state).set(time, out);
                total.set(time, 1);
            }
        }
        return program;
    }

    @Override
    public long patience() {
        return polish.patience();
    }
}
