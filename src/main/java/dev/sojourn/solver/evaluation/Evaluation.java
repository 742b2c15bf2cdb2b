package dev.sojourn.solver.evaluation;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks a policy for its action in every state, and solves the Markov chain that results, with bounds like any other. */
public final class Evaluation {
    private static final int MOST_STATES_SHOWN = 200;

    private final Evaluator evaluator;
    private final PolicyReading reading;
    private final Workspace workspace;
    private final Run run;

    /** The policy's table has the column {@link PolicyTable#PROBABILITY}, unless the run was interrupted. */
    public record Evaluated(Solution solution, Map<String, Double> measures) {}

    public Evaluation(Problem problem, Workspace workspace) {
        this.evaluator = new Evaluator(problem, workspace);
        this.reading = new PolicyReading(evaluator, workspace);
        this.workspace = workspace;
        this.run = workspace.run();
    }

    /** Evaluates a policy, and counts how often it agrees with the reference if there is one. */
    public Evaluated evaluate(Policy policy, @Nullable Policy reference) {
        PolicyChain chain = evaluator.chain(reading.of(policy));
        Solution valued = value(chain);
        Solution solution = run.unlessAbandoned(() -> describe(valued, chain, Optional.ofNullable(reference)))
                .orElseGet(() -> stopped(valued));
        return new Evaluated(solution, Evidence.estimates(solution.measures()));
    }

    /** The policy's value alone. */
    public Solution value(Policy policy) {
        return value(evaluator.chain(reading.of(policy)));
    }

    private Solution value(PolicyChain chain) {
        Solution solution = chain.value(evaluator.problem(), workspace);
        if (reading.wasHurried()) {
            solution.notes()
                    .warn("Time ran out while the policy was deciding, so some of its actions were chosen in haste.");
        }
        return solution;
    }

    /** Adds what is known of the policy beside its value. */
    private Solution describe(Solution solution, PolicyChain chain, Optional<Policy> reference) {
        Notes notes = solution.notes();
        int[] own = chain.policy().at(0).positions();
        Optional<BitSet> agreeing = reference
                .map(other -> reading.at(other, 0).positions())
                .map(other -> IntStream.range(0, own.length)
                        .filter(state -> own[state] == other[state])
                        .collect(BitSet::new, BitSet::set, BitSet::or));
        agreeing.ifPresent(states -> notes.detail("agreement", (double) states.cardinality() / own.length));
        if (chain.changesByStage() || evaluator.problem().model().canEnd()) {
            return solution;
        } else if (run.interrupted()) {
            return stopped(solution);
        }
        double[] share = chain.longRunShares();
        agreeing.ifPresent(states -> notes.detail(
                "agreementInTime",
                states.stream().mapToDouble(state -> share[state]).sum()));
        if (evaluator.problem().model().states() instanceof Names names && share.length <= MOST_STATES_SHOWN) {
            Map<String, Double> byName = new LinkedHashMap<>();
            int[] state = new int[1];
            for (int number = 0; number < share.length; number++) {
                evaluator.index().read(number, state);
                byName.put(names.describe(state), share[number]);
            }
            notes.detail("stationaryDistribution", byName);
        }
        double[] spent = chain.actions(workspace).whereTimePasses(share, notes);
        Map<String, Evidence> means = new LongRunMeans(evaluator, chain, share, workspace).find(notes);
        return stopped(solution)
                .with(solution.policy().with(PolicyTable.PROBABILITY, state -> spent[state]))
                .measuring(means);
    }

    /** A value that has converged does not make the job complete while its measures are missing. */
    private Solution stopped(Solution solution) {
        return solution.ending(requireNonNullElse(run.interruption(), solution.stopReason()), solution.bounds());
    }
}
