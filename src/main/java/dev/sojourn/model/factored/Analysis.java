package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Formula;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Factorisation;
import dev.sojourn.process.Resources;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides whether a factored model is solved in stages or listed, and says why. */
final class Analysis {
    private static final int SAMPLED_STATES = 16;
    private static final int SAMPLED_ACTIONS = 4;
    private static final long MOST_NODES = 5000;
    private static final int MOST_RANDOM = 40;

    /** Below this many outcomes, listing is over before a plan is made, and opens every method. */
    private static final double FEW_OUTCOMES = 3e5;

    /** Nanoseconds to list an outcome, and to sweep it, given that some merge. */
    private static final double LISTING = 30;

    private static final double SWEEPING = 0.3;

    private final Equations equations;
    private final Grid states;
    private final Domains domains;
    private final DoubleSummaryStatistics actions = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics outcomes = new DoubleSummaryStatistics();

    private Analysis(FactoredStep step, Resources resources) {
        this.equations = step.equations();
        this.states = step.states();
        this.domains = new Domains(step, resources);
    }

    static Factorisation.Structure of(FactoredStep step, Resources resources) {
        Equations equations = step.equations();
        if (equations.events.length > 0) {
            return Factorisation.Structure.listed(
                    "Time is continuous. Each event has few outcomes, so the rows are listed, and stored as patterns where they repeat.");
        } else if (Boolean.TRUE.equals(step.definition().reachableOnly())) {
            return Factorisation.Structure.listed(
                    "'reachableOnly' finds the states by listing their transitions. Remove it to take the expectation in stages.");
        } else if (step.states().size().bitLength() > 30) {
            return Factorisation.Structure.listed("The states are too many to hold a value for each.");
        } else if (equations.random.length > MOST_RANDOM
                || Stream.concat(Arrays.stream(equations.move.values).map(Formula::expression), step.payoff().stream())
                                .mapToLong(expression -> expression.extent().nodes())
                                .sum()
                        > MOST_NODES) {
            return Factorisation.Structure.listed("The equations have more than " + Text.count(MOST_NODES)
                    + " operations or " + MOST_RANDOM + " random values, which is too many to search for structure.");
        }
        try {
            return new Analysis(step, resources)
                    .decide(step.definition().hasRewards() ? Objective.MAXIMISE : Objective.MINIMISE);
        } catch (Domains.Unsuited unsuited) {
            return Factorisation.Structure.listed(requireNonNull(unsuited.getMessage()));
        }
    }

    private Factorisation.Structure decide(Objective objective) {
        Draws draws = domains.draws();
        IntStream.range(0, SAMPLED_STATES).forEach(number -> sample(draws, number));
        double meanActions = Math.max(1, actions.getAverage());
        double listed = states.size().doubleValue() * meanActions * Math.max(1, outcomes.getAverage());
        boolean insists = domains.resources.insists();
        if (listed < FEW_OUTCOMES && !insists) {
            return Factorisation.Structure.listed(
                    "The model is small enough to list, with about " + rough(listed) + " outcomes.");
        }
        Blueprint plan = new Blueprint(domains, meanActions);
        String widest = plan.menuEntries() > listed / outcomes.getAverage() / 2
                ? "The payoff or the next state reads the decisions together with nearly every variable"
                : "The random values are read together with nearly every variable and decision";
        if (plan.bytes() > domains.resources.availableBytes()) {
            return Factorisation.Structure.listed(widest + ", so stages would take about "
                    + Text.count((long) plan.bytes() >> 20) + " MB, which is more than is free.");
        } else if (plan.work() > listed * (LISTING + Blueprint.SWEEPS * SWEEPING) && !insists) {
            return Factorisation.Structure.listed(widest + ", so stages would save nothing over listing.");
        }
        return new Factorisation.Structure(
                describe(plan, listed), Optional.of(new Factorisation.Plan(listed, () -> plan.build(objective))));
    }

    /** Counts the actions of a state at random, and the outcomes of a few of them. A fault is left for the build to report. */
    private void sample(Draws draws, int number) {
        long seed = Chance.branch(0, number);
        draws.enter(IntStream.range(0, equations.initial.length)
                .map(i -> states.variables().get(i).min()
                        + (int) Chance.below(states.variables().get(i).size(), seed, i))
                .toArray());
        Decisions decisions = new Decisions(equations, draws.frame);
        int[] action = new int[equations.lowest.length];
        try {
            decisions.measure();
            int offered = 0;
            for (int tried = 1; tried <= SAMPLED_ACTIONS; tried++) {
                decisions.draw(Chance.branch(seed, -tried), action);
                if (decisions.offers(action) && offered++ == 0) {
                    draws.sample(equations.move.random, seed);
                    outcomes.accept(Arrays.stream(equations.move.random)
                            .mapToDouble(variable -> draws.support(variable).values().length)
                            .reduce(1, (a, b) -> a * b));
                }
            }
            actions.accept((double) decisions.size() * offered / SAMPLED_ACTIONS);
        } catch (InvalidInputException fault) {
            actions.accept(1);
        }
    }

    private List<String> describe(Blueprint plan, double listed) {
        List<String> findings = new ArrayList<>();
        for (StepMatrix matrix : plan.steps) {
            Step step = matrix.step;
            findings.add("The expectation over "
                    + names(Arrays.stream(step.random).map(variable -> equations.vocabulary.firstRandom + variable))
                    + " is one matrix of " + Text.count((long) Axis.size(step.rows)) + " rows"
                    + (step.rows.isEmpty() ? "" : ", which reads " + names(step.rows)) + "."
                    + (step.columns.isEmpty()
                            ? ""
                            : " It serves " + Text.count((long) Axis.size(step.columns)) + " columns."));
        }
        findings.add("The distinct menus of actions number at most "
                + Text.count(
                        (long) plan.layers.stream().mapToDouble(Menus::count).sum())
                + ". Listing would have gone through about " + rough(listed) + " outcomes.");
        return findings;
    }

    private String names(List<? extends Axis> axes) {
        return names(domains
                .slots(axes.stream().flatMap(axis -> axis.keys().stream()).toList())
                .stream());
    }

    private String names(IntStream slots) {
        return Text.list(slots.mapToObj(equations.vocabulary.slots::get).toList());
    }

    private static String rough(double count) {
        return Text.count(new BigDecimal(count).round(new MathContext(2)).toBigInteger());
    }
}
