package dev.sojourn.planner;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenCustomHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One EHRA decision. Each generation is sampled afresh, so a lucky estimate does not last, and the search ends when
 * one action has won often enough.
 */
final class Evolution extends Deliberation {
    /** Among many near-equal actions no winner may ever repeat; the search then ends after so many generations per win. */
    private static final int GENERATIONS_PER_REPEAT = 25;

    private static final int DRAWS_PER_PLACE = 4;

    private final LookAhead lookAhead;
    private final int samples;
    private final int population;
    private final int memory;
    private final int repeats;
    private final double localSearch;
    private final int reach;

    /** An action in the memory, with its wins and its mean cost in them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Winner(int[] action, int wins, double cost) {}

    Evolution(Ehra options, LookAhead lookAhead) {
        super(lookAhead.setting(), lookAhead.scoring(), lookAhead::outlook);
        this.lookAhead = lookAhead;
        samples = requireNonNullElse(options.samples(), lookAhead.isCertain() ? 1 : 50);
        population = requireNonNullElse(options.population(), 8);
        memory = requireNonNullElse(options.memory(), 2);
        repeats = requireNonNullElse(options.repeats(), 8);
        localSearch = requireNonNullElse(options.localSearchProbability(), 0.9);
        reach = requireNonNullElse(options.neighbourhood(), 2);
    }

    @Override
    public double choose(Simulator at, long decisionSeed, int[] action) {
        if (at.actions() == 1) {
            return weighAll(at, samples, lookAhead.length(), decisionSeed, action);
        }
        Set<int[]> base = baseActions(at, decisionSeed);
        List<Winner> winners = new ArrayList<>();
        Estimates estimates = Estimates.unsampled(List.copyOf(base));
        int best = 0;
        for (int generation = 1; ; generation++) {
            long seed = Chance.branch(decisionSeed, generation);
            List<int[]> actions = breed(at, base, winners, estimates.actions().get(best), Chance.branch(seed, -2));
            Estimates next = sampler.sample(at, actions, samples, lookAhead.length(), seed, share -> {});
            if (!next.complete()) {
                return generation == 1
                        ? conclude(next, next.best(), run.interruption(), action)
                        : conclude(estimates, best, run.interruption(), action);
            }
            estimates = next;
            best = next.best();
            Winner winner = remember(winners, actions.get(best), next.mean(best));
            if (setting.leads()) {
                run.countIteration();
            }
            report(winner.cost(), (double) winner.wins() / repeats);
            StopReason limit = setting.leads() ? run.limitReached() : run.interruption();
            if (winner.wins() >= repeats) {
                return conclude(estimates, best, null, action);
            } else if (limit != null || generation >= GENERATIONS_PER_REPEAT * repeats) {
                return conclude(estimates, best, requireNonNullElse(limit, StopReason.ITERATION_LIMIT), action);
            }
        }
    }

    private List<int[]> breed(Simulator at, Set<int[]> base, List<Winner> winners, int[] elite, long seed) {
        Set<int[]> actions = new ObjectLinkedOpenCustomHashSet<>(base, IntArrays.HASH_STRATEGY);
        winners.forEach(winner -> actions.add(winner.action()));
        long size = Math.min(at.actions(), Math.max(population, actions.size() + 1));
        for (int draw = 0; actions.size() < size && draw < DRAWS_PER_PLACE * size; draw++) {
            int[] action = new int[elite.length];
            if (Chance.uniform(seed, 2L * draw) < localSearch) {
                at.nearbyAction(elite, reach, Chance.branch(seed, 2L * draw + 1), action);
            } else {
                at.anyAction(Chance.branch(seed, 2L * draw + 1), action);
            }
            actions.add(action);
        }
        return List.copyOf(actions);
    }

    /** A new winner takes the place of the one with the worst mean. */
    private Winner remember(List<Winner> winners, int[] action, double cost) {
        Winner known = winners.stream()
                .filter(winner -> Arrays.equals(winner.action(), action))
                .findFirst()
                .orElse(new Winner(action, 0, 0));
        if (!winners.remove(known) && winners.size() == memory) {
            winners.remove(Collections.max(winners, Comparator.comparingDouble(Winner::cost)));
        }
        Winner winner = new Winner(action, known.wins() + 1, (known.cost() * known.wins() + cost) / (known.wins() + 1));
        winners.add(winner);
        return winner;
    }

    @Override
    public Map<String, Object> details() {
        return effort(lookAhead.length(), samples);
    }

    @Override
    boolean isExact() {
        return lookAhead.isCertain();
    }
}
