package dev.sojourn.solver.evolutionary;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Iterate;
import dev.sojourn.solver.iteration.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * What the two evolutionary methods share: a population of policies, each evaluated by a linear solve, and an elite
 * that is at least as good as them all. A generation reads only its members' choices, so its work does not depend on the number of actions. When the elite stops
 * improving, one Bellman step proves the bounds; if they are too wide, its greedy policy seeds a new search.
 */
abstract class Population implements Method {
    private static final int DEFAULT_SIZE = 10;
    private static final int DEFAULT_REPEATS = 4;
    private static final int MOST_GENERATIONS = 200;

    final Layout layout;
    final UniformRandomProvider random;
    private final Equation equation;
    private final ChainSolvers solvers;
    private final int size;
    private final int repeats;
    private long generations;

    /** A policy and its value in every state. */
    @SuppressWarnings("ArrayRecordComponent")
    record Member(int[] choice, double[] value) {}

    Population(Equation equation, @Nullable Integer size, @Nullable Integer repeats) {
        this.equation = equation;
        this.layout = equation.layout();
        this.size = requireNonNullElse(size, DEFAULT_SIZE);
        this.repeats = requireNonNullElse(repeats, DEFAULT_REPEATS);
        this.solvers = new ChainSolvers(layout);
        this.random = RandomSource.XO_RO_SHI_RO_128_PP.create(
                equation.numbered().problem().seed());

        layout.workspace()
                .memory()
                .reserve(Chain.bytes(layout) + 24L * this.size * layout.size(), "a population of policies");
    }

    /** A policy that is at least as good as every member, in every state. */
    abstract int[] elite(List<Member> members);

    /** A member of the next generation. */
    abstract int[] offspring(int[] elite, List<Member> members);

    int anyChoice(int state) {
        return random.nextInt(layout.choices(state));
    }

    int[] policy(IntUnaryOperator choiceOf) {
        int[] policy = new int[layout.size()];
        Arrays.setAll(policy, choiceOf);
        return policy;
    }

    @Override
    public void improve(Iterate iterate) {
        Member elite = evaluate(iterate.choice().clone(), iterate.values());
        List<Member> members = List.of(elite);
        Run run = equation.run();
        for (int generation = 0, unchanged = 0;
                unchanged < repeats
                        && generation < MOST_GENERATIONS
                        && run.remainingIterations() > 1
                        && !run.interrupted();
                generation++) {
            List<Member> next = new ArrayList<>(List.of(elite));
            while (next.size() < size && !run.interrupted()) {
                next.add(evaluate(
                        generation == 0 ? policy(this::anyChoice) : offspring(elite.choice(), members), elite.value()));
            }
            members = next;
            Member successor = evaluate(elite(members), elite.value());
            unchanged = gains(elite, successor) ? 0 : unchanged + 1;
            elite = successor;
            count(elite);
        }
        System.arraycopy(elite.value(), 0, iterate.values(), 0, layout.size());
    }

    private void count(Member elite) {
        NumberedProblem instance = equation.numbered();
        instance.notes().detail("generations", ++generations);
        equation.run().countIteration();
        instance.reporter().reportEstimate(instance.start().mean(state -> elite.value()[state]));
    }

    private boolean gains(Member old, Member next) {
        return IntStream.range(0, layout.size())
                .anyMatch(state -> old.value()[state] - next.value()[state]
                        > equation.tolerance().at(old.value()[state]));
    }

    private Member evaluate(int[] choice, double[] near) {
        double[] defect = new double[near.length];
        layout.residuals(choice, near, 0, defect);
        double[] value = solvers.of(Chain.of(layout, state -> choice[state], layout.leak()), false)
                .solve(defect, 1e-8);
        Arrays.setAll(value, state -> value[state] + near[state]);
        return new Member(choice, value);
    }

    /** In each state, the member with the least value there. */
    static Member bestAt(int state, List<Member> members) {
        Member best = members.get(0);
        for (Member member : members) {
            best = member.value()[state] < best.value()[state] ? member : best;
        }
        return best;
    }

    @Override
    public long patience() {
        return 30;
    }
}
