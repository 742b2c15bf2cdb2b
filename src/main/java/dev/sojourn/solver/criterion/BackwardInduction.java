package dev.sojourn.solver.criterion;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.Share;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.iteration.Equation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A finite horizon, from the last decision to the first. It is exact but for rounding, which the bounds cover. */
final class BackwardInduction {

    static final String TOO_COARSE = "Stages were found, but their rounding is too coarse for this tolerance.";

    private final NumberedProblem instance;
    private final BellmanStep step;
    private final Share share;
    private final Bounds prior;
    private Map<Integer, BellmanOperator> current = Map.of();

    /** @param prior holds the value of any policy */
    BackwardInduction(NumberedProblem instance, BellmanStep step, Bounds prior) {
        this.instance = instance;
        this.step = step;
        this.share = instance.index().held();
        this.prior = prior;
    }

    static Answer solve(NumberedProblem instance) {
        Problem problem = instance.problem();
        IntToDoubleFunction payoff = instance.byNumber(problem.conditions().terminal());
        double[] terminal = new double[instance.index().size()];
        Arrays.setAll(terminal, state -> problem.objective().signed(payoff.applyAsDouble(state)));
        return new BackwardInduction(instance, instance.step(), Bounds.UNKNOWN)
                .solve(terminal, problem.criterion().stages());
    }

    Answer solve(double[] terminal, int horizon) {
        Run run = instance.workspace().run();
        Horizon stages = new Horizon(
                terminal, horizon, this::operator, share, instance.workspace().memory());
        double kept = 1 - operator(horizon - 1).leak();
        double largest = share.max(Arrays.stream(terminal).map(Math::abs).max().orElseThrow());
        double error = 0;
        for (int stage = horizon - 1; stage >= 0; stage--) {
            Bounds residuals = stages.stepBack();
            double rounding = operator(stage).roundingError(residuals, largest);
            largest += Math.max(-residuals.lower(), residuals.upper());
            error = kept * error + rounding + Rounding.UNIT * largest;
            run.countIteration();
            Bounds perStage = instance.operators().changeByStage() ? Bounds.UNKNOWN : residuals.widen(rounding);
            Bounds bounds = ahead(stages.values(stage), error, perStage, stage);
            instance.reporter().report(bounds, atStart(stages.values(stage)), 1 - (double) stage / horizon);
            StopReason limit = run.limitReached();
            if (limit != null && stage > 0) {
                instance.notes()
                        .warn("The run stopped at stage " + stage + ". Earlier stages repeat its rule and values.");
                return answer(limit, bounds, stages);
            }
        }
        double uniform = error;
        double[] first = stages.values(0);
        IntToDoubleFunction errors = accepts(first, state -> uniform)
                        || Equation.whole(instance, operator(0)).closedRows().isEmpty()
                ? state -> uniform
                : run.unlessAbandoned(() -> errorsByState(stages)).orElse(state -> uniform);
        boolean converged = accepts(first, errors);
        if (!converged && !run.interrupted() && operator(0).canBeListed()) {
            instance.operators().list(TOO_COARSE);
            current = Map.of();
            return solve(terminal, horizon);
        }
        return answer(
                converged ? StopReason.CONVERGED : requireNonNullElse(run.interruption(), StopReason.PRECISION_LIMIT),
                instance.start().bounds(state -> around(valueOf(first, state), errors.applyAsDouble(state))),
                stages);
    }

    /** The value of a state, which another block may hold. */
    private double valueOf(double[] values, int state) {
        return share.sum(state < values.length ? values[state] : 0);
    }

    private double atStart(double[] values) {
        return instance.start().mean(state -> valueOf(values, state));
    }

    private Bounds ahead(double[] values, double error, Bounds perStage, int stages) {
        double kept = 1 - step.scale().leak();
        return instance.start().bounds(state -> ahead(valueOf(values, state), error, perStage, kept, stages));
    }

    /** No stage still to come can add more, or less, than the last one added in any state, discounted. */
    private Bounds ahead(double value, double error, Bounds perStage, double kept, int stages) {
        if (stages == 0 || kept == 0) {
            return around(value, error);
        }
        double weight = kept == 1 ? stages : -kept * Math.expm1(stages * Math.log(kept)) / (1 - kept);
        Bounds bounds = new Bounds(value + weight * perStage.lower(), value + weight * perStage.upper());
        double magnitude = Math.abs(value) + Math.abs(bounds.lower()) + Math.abs(bounds.upper());
        return bounds.widen(error + 1e-12 * magnitude).intersect(prior);
    }

    /** Follows the rounding through the stages again, so that a small value is not charged with a large one's. */
    private IntToDoubleFunction errorsByState(Horizon stages) {
        double[] errors = new double[instance.index().size()];
        for (int stage = stages.stages() - 1; stage >= 0; stage--) {
            instance.workspace().run().abandonIfInterrupted();
            double[] before = errors;
            double[] after = new double[before.length];
            int[] choices = stages.choices(stage);
            double[] now = stages.values(stage);
            double[] later = stages.values(stage + 1);
            Layout rows = operator(stage).rows().orElseThrow();
            rows.forEachRow((row, member) -> {
                int state = row.state();
                for (int k = 0; k < row.choices(); k++) {
                    double total = later[state] + row.residual(k, later, rows.leak());
                    double error = row.roundingError(k, later, rows.leak())
                            + 2 * Rounding.UNIT * Math.abs(total)
                            + Math.max(0, 1 - rows.leak() - row.exitRate(k)) * before[state];
                    for (int entry = row.start(k); entry < row.end(k); entry++) {
                        error += row.rate(entry) * before[row.target(entry)];
                    }
                    double lead = total - now[state];
                    after[state] = Math.max(after[state], error + (k == choices[state] ? Math.abs(lead) : -lead));
                }
            });
            errors = after;
        }
        double[] first = errors;
        return state -> 2 * first[state];
    }

    private BellmanOperator operator(int stage) {
        int wanted = instance.operators().changeByStage() ? Math.max(stage, 0) : 0;
        if (!current.containsKey(wanted)) {
            current = Map.of();
            current = Map.of(wanted, instance.operator(step.at(wanted)));
        }
        return requireNonNull(current.get(wanted));
    }

    private boolean accepts(double[] values, IntToDoubleFunction errors) {
        return share.all(IntStream.range(0, values.length)
                .allMatch(state ->
                        instance.problem().tolerance().accepts(around(values[state], errors.applyAsDouble(state)))));
    }

    private Bounds around(double value, double error) {
        return new Bounds(value, value).widen(error).intersect(prior);
    }

    private Answer answer(StopReason stop, Bounds bounds, Horizon horizon) {
        List<Answer.Stage> stages = IntStream.range(0, Math.max(1, horizon.stages()))
                .mapToObj(stage -> new Answer.Stage(
                        state -> horizon.choices(stage)[state],
                        state -> prior.clamp(horizon.values(stage)[state]),
                        null))
                .toList();
        return new Answer(stop, bounds, atStart(horizon.values(0)), stages, true);
    }
}
