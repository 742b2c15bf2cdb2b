package dev.sojourn.testing;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Factorisation;
import dev.sojourn.process.Payoff;
import dev.sojourn.process.Region;
import dev.sojourn.process.Resources;
import dev.sojourn.process.StepFormulas;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Small seeded models in every form that the engine holds one in. Each has the label {@code goal} and the measure {@code m0}. */
public enum Representations {
    /** Named states, in any kind of time. */
    TABLE,
    /** The same, as the values of one variable. */
    GRID,
    /** Equations whose transitions are listed. */
    EQUATIONS,
    /** Equations under the factored operator. */
    FACTORED,
    /** Parts that move independently, through waypoints. */
    PRODUCT;

    private static final int MOST_STATES = 24;

    /** A timed one may read the stage. */
    public EnumerableModel model(long seed, boolean timed) {
        return switch (this) {
            case TABLE -> MeasuredModel.of(seed, 1).model();
            case GRID -> onGrid(DecisionProcess.of(MeasuredModel.of(seed, 1).model()));
            case EQUATIONS -> equations(seed, timed);
            case FACTORED ->
                equations(seed, timed)
                        .moving(plain -> plain.dynamics()
                                .factorised(new Insisting(
                                        plain.dynamics().factorisation().orElseThrow())));
            case PRODUCT -> new TwoQueues(seed);
        };
    }

    private static EnumerableModel onGrid(DecisionProcess table) {
        Grid grid = new Grid(List.of(Variable.of("x", 0, table.states().size().intValueExact() - 1)));
        return table.over(new Region(grid, true, table.initialState(), Optional.empty(), Optional.empty()));
    }

    /** The first from this seed on that is small and has no fault. */
    private static DecisionProcess equations(long seed, boolean timed) {
        for (long next = 1000 * seed; ; next++) {
            String text = RandomEquations.model(next, timed);
            String measure = "abs(x0) + " + (text.contains("u0:") ? "u0" : "1")
                    + (text.contains("w0:") ? " + (w0 > 1 ? 1 : 0)" : "");
            DecisionProcess model = (DecisionProcess) Requests.model(
                    text.replace("next: {", "labels: {goal: 'x0 == 1'}, measures: {m0: '" + measure + "'}, next: {"));
            if (model.states().size().intValueExact() <= MOST_STATES && text.contains("u0:") && isSound(model, timed)) {
                return model;
            }
        }
    }

    private static boolean isSound(EnumerableModel model, boolean timed) {
        try {
            return !new OccupationLp(
                            model, timed ? new Criterion.FiniteHorizon(4, null, null) : new Criterion.Average())
                    .choices()
                    .isEmpty();
        } catch (InvalidInputException fault) {
            return false;
        }
    }

    /** Takes the factored operator even where the model is so small that listing is quicker. */
    private record Insisting(Factorisation plain) implements Factorisation {
        @Override
        public Structure structure(Resources resources) {
            return plain.structure(new Resources() {
                @Override
                public boolean insists() {
                    return true;
                }
            });
        }

        @Override
        public Factorisation paying(Payoff payoff) {
            return new Insisting(plain.paying(payoff));
        }

        @Override
        public Factorisation within(Grid box) {
            return new Insisting(plain.within(box));
        }

        @Override
        public StepFormulas formulas() {
            return plain.formulas();
        }

        @Override
        public Optional<String> withinRange(String decision, String expression) {
            return plain.withinRange(decision, expression);
        }
    }

    /** Two queues of up to two, each of which may be hurried. */
    private record TwoQueues(long seed) implements ProductModel {
        @Override
        public Objective objective() {
            return seed % 2 == 0 ? Objective.MINIMISE : Objective.MAXIMISE;
        }

        @Override
        public Space states() {
            return new Grid(List.of(Variable.of("a", 0, 2), Variable.of("b", 0, 2)));
        }

        @Override
        public Space actions() {
            return new Grid(List.of(Variable.of("hurryA", 0, 1), Variable.of("hurryB", 0, 1)));
        }

        @Override
        public int[] initialState() {
            return new int[2];
        }

        @Override
        public Map<String, Predicate<int[]>> labels() {
            return Map.of("goal", state -> state[0] + state[1] == 4);
        }

        @Override
        public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
            return Map.of("m0", (state, action) -> action[0] + 2.0 * action[1] + state[0]);
        }

        @Override
        public Lister choiceLister() {
            return (state, sink) -> IntStream.range(0, 4).forEach(k -> {
                if (sink.choice(new int[] {k / 2, k % 2})) {
                    sink.payoff(objective()
                            .signed(1 + (double) Chance.below(5, seed, 12L * state[0] + 4L * state[1] + k)));
                }
            });
        }

        @Override
        public Mover mover() {
            return (part, state, hurry, sink) -> {
                double up = 0.2 + 0.5 * Chance.uniform(seed, -1 - 2L * part - hurry);
                sink.shift(state, part, state[part] < 2 ? 1 : 0, up);
                sink.shift(state, part, state[part] > 0 ? -1 : 0, 1 - up);
            };
        }
    }
}
