package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Query;
import dev.sojourn.solver.Need;
import java.util.Optional;

/** What a model offers under a criterion, and the reason for each thing that it does not. */
record Offer(Model model, Criterion criterion) {
    /** @param fix a command, if there is a change that would help */
    record Lack(String reason, Optional<String> fix) {
        static Optional<Lack> unless(boolean offered, String reason, Optional<String> fix) {
            return offered ? Optional.empty() : Optional.of(new Lack(reason, fix));
        }
    }

    static String describe(Need need) {
        return switch (need) {
            case VARIABLES -> "states with variables";
            case FULL_GRID -> "states that fill a grid of variables";
            case ONE_START -> "a value that is a mean over the start";
            case TOTALS -> "a criterion under which a measure adds up to a finite number";
            case ONE_VECTOR -> "a criterion whose bounds follow from one vector of values";
            case PROOF_BY_SWEEPS -> "a criterion whose bounds follow from sweeps alone";
            case ITERATION -> "a solve that improves its values step by step";
            case ONE_PLACE -> "the whole model in one place";
            case EVERY_STATE -> "a choice in every state";
            case OPTIMUM -> "the best of all policies";
        };
    }

    Optional<Lack> lack(Need need) {
        Meaning meaning = Meaning.of(criterion);
        boolean named = !(model.states() instanceof Grid);
        String graph = "Under " + quote(criterion.type())
                + ", any state may decide whether the target is reached, so the proof needs the graph of them all.";
        return switch (need) {
            case VARIABLES ->
                Lack.unless(
                        !named, "This model's states have only names.", Optional.of("write it as a 'factored' model"));
            case FULL_GRID ->
                Lack.unless(
                        !named && model instanceof EnumerableModel listable && listable.fillsItsSpace(),
                        "This model's have names, or are found by a search.",
                        Optional.of("write it as a 'factored' model without 'reachableOnly'"));
            case ONE_START ->
                Lack.unless(
                        Query.of(model).filter() == null,
                        "A filter takes the extreme of several states, each of which has its own best policy.",
                        Optional.of("remove the filter"));
            case TOTALS ->
                Lack.unless(
                        !meaning.isProbability() && !mayBeEndless(meaning),
                        meaning.isProbability()
                                ? "Under 'reach', nothing is paid along the way, and a run need not end."
                                : "This total counts runs that never end.",
                        criteria("'average', 'discounted', 'finite-horizon' or 'total'")
                                .or(() -> Optional.of("use the criterion 'finite-horizon'")));
            case ONE_VECTOR ->
                Lack.unless(
                        meaning.weighsByOccupancy(),
                        meaning.untilTarget()
                                ? graph
                                : "Under a horizon, each stage has its own, and proving them all is the whole solve.",
                        criteria("'average' or 'discounted'"));
            case PROOF_BY_SWEEPS ->
                Lack.unless(!meaning.untilTarget(), graph, criteria("'average' or 'discounted', or a horizon"));
            case ITERATION ->
                Lack.unless(
                        !criterion.hasHorizon(),
                        "A finite horizon is solved in one pass, which no starting point shortens.",
                        Optional.empty());
            case ONE_PLACE, EVERY_STATE, OPTIMUM -> Optional.empty();
        };
    }

    private boolean mayBeEndless(Meaning meaning) {
        return Query.of(model).endless()
                || (meaning.untilTarget()
                        && criterion instanceof Criterion.Total total
                        && Boolean.TRUE.equals(total.missIsInfinite())
                        && model.objective() == Objective.MAXIMISE);
    }

    /** Advice to change the criterion, unless the model has no meaning without its horizon. */
    private Optional<String> criteria(String names) {
        Faults faults = new Faults();
        model.check(new Criterion.Discounted(null, 1.0), faults);
        return faults.count() == 0 ? Optional.of("use the criterion " + names) : Optional.empty();
    }
}
