package dev.sojourn.solver.evolutionary;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import dev.sojourn.mdp.Run;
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
 * that is at least as good as them all. No generation compares all the actions of a state. When the elite stops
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
    private final int[] choices;

    /** A policy and its value in every state. */
    @SuppressWarnings("ArrayRecordComponent")
    record Member(int[] choice, double[] value) {}

    Population(Equation equation, @Nullable Integer size, @Nullable Integer repeats) {
        this.equation = equation;
        this.layout = equation.layout();
        this.size = requireNonNullElse(size, DEFAULT_SIZE);
        this.repeats = requireNonNullElse(repeats, DEFAULT_REPEATS);
        this.solvers = new ChainSolvers(equation.run());
        this.random = RandomSource.XO_RO_SHI_RO_128_PP.create(
                equation.instance().problem().seed());
        this.choices = new int[layout.size()];
        layout.workspace()
                .memory()
                .reserve(Chain.bytes(layout) + 24L * this.size * layout.size(), "a population of policies");
        layout.forEachRow((row, member) -> choices[row.state()] = row.choices());
    }

    /** A policy that is at least as good as every member, in every state. */
    abstract int[] elite(List<Member> members);

    /** A member of the next generation. */
    abstract int[] offspring(int[] elite, List<Member> members);

    int choices(int state) {
        return choices[state];
    }

    int anyChoice(int state) {
        return random.nextInt(choices[state]);
    }

    int[] policy(IntUnaryOperator choiceOf) {
        return IntStream.range(0, layout.size()).map(choiceOf).toArray();
    }

    @Override
    public void improve(Iterate iterate) {
        Member elite = evaluate(iterate.choice().clone(), iterate.values());
        List<Member> members = List.of(elite);
        Run run = equation.run();
        for (int generation = 0, unchanged = 0;
                unchanged < repeats && generation < MOST_GENERATIONS && run.limitReached() == null;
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
        }
        System.arraycopy(elite.value(), 0, iterate.values(), 0, layout.size());
    }

    private boolean gains(Member old, Member next) {
        return IntStream.range(0, layout.size())
                .anyMatch(state -> old.value()[state] - next.value()[state]
                        > equation.tolerance().at(old.value()[state]));
    }

    private Member evaluate(int[] choice, double[] near) {
        double[] defect = new double[near.length];
        layout.forEachRow(
                (row, member) -> defect[row.state()] = row.residual(choice[row.state()], near, layout.leak()));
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
