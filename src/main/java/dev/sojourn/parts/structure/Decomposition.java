package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Span;
import dev.sojourn.expression.Terms;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Coordinate;
import dev.sojourn.process.Findings;
import dev.sojourn.process.Relaxation;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A model's equations as parts and links. Every run of the model is a run of each part, keeps every link, and costs no less. */
public final class Decomposition {
    /** The most states of one part, counted with the shared variables. */
    private static final double MOST_STATES = 1e6;

    public final Reads reads;
    /** The first is the one that reads only what is shared. */
    public final List<Part> parts = new ArrayList<>();

    public final List<Link> budgets;
    public final List<JointTerm> joints;

    private final Relaxation relaxation;
    private final Owners owners;
    private final Linking linking;

    /**
     * Throws {@link NoBound} if there are not several parts.
     *
     * @param terminal the payoff for ending in a state
     */
    public Decomposition(Relaxation relaxation, Objective objective, Expression terminal) {
        StepFormulas formulas = relaxation.formulas();
        this.relaxation = relaxation;
        this.reads = new Reads(formulas);
        Partition partition = new Partition(reads, relaxation.coordinates());
        Sums sums = new Sums(expression -> partition.movers(expression).length);
        UnaryOperator<Expression> cost = payoff -> objective == Objective.MINIMISE ? payoff : Terms.negated(payoff);
        List<Expression> lump = sums.terms(cost.apply(formulas.payoff()));
        List<Expression> running = sums.terms(cost.apply(running(formulas)));
        List<Condition> conditions = Condition.all(reads, sums);
        partition.complete(Stream.concat(lump.stream(), running.stream()).toList(), conditions);
        this.owners = new Owners(reads, partition);
        requireSeveral(owners.parts(), partition.ties);
        this.linking = new Linking(owners);
        this.budgets = linking.budgets;
        this.joints = linking.joints;
        conditions.forEach(linking::require);
        lump.forEach(term -> linking.pay(term, false));
        running.forEach(term -> linking.pay(term, true));
        sums.terms(cost.apply(terminal)).forEach(linking::payAtTheEnd);
        parts.add(owners.common);
        owners.parts().stream().filter(part -> !part.isIdle()).forEach(parts::add);
        joints.forEach(joint -> parts.add(joint.part));
        requireSeveral(parts, partition.ties);
        owners.shareEvents(parts);
    }

    private static void requireSeveral(List<Part> parts, List<String> ties) {
        if (parts.stream().filter(part -> !part.variables.isEmpty()).count() < 2) {
            throw new NoBound("The variables that matter do not fall into several parts"
                    + (ties.isEmpty() ? "." : ": " + String.join(", and ", ties) + "."));
        }
    }

    private static Expression running(StepFormulas formulas) {
        Expression zero = Build.number(0);
        List<Expression> ofEvents = formulas.events().stream()
                .filter(event -> !event.payoff().equals(zero))
                .map(event ->
                        Build.choice(Build.less(zero, event.rate()), Build.times(event.rate(), event.payoff()), zero))
                .toList();
        return Build.plus(formulas.payoffRate(), Build.all(ofEvents, Build::plus));
    }

    public IntList sharedVariables() {
        return owners.sharedVariables;
    }

    public List<SharedDecision> sharedDecisions() {
        return List.copyOf(owners.sharedDecisions.values());
    }

    /** A range for every slot up to the stage. */
    public Span[] spans() {
        return owners.spans.clone();
    }

    public List<Coordinate> coordinates(IntList variables) {
        return variables.intStream().mapToObj(relaxation.coordinates()::get).toList();
    }

    /** The budgets come first. */
    public List<Link> links() {
        return Stream.concat(budgets.stream(), joints.stream().flatMap(joint -> joint.links.stream()))
                .toList();
    }

    /** Throws {@link NoBound} if a part has too many states to list. */
    public void checkSizes() {
        double shared = Coordinate.count(coordinates(sharedVariables()));
        if (shared > Partition.MOST_SHARED) {
            throw new NoBound(
                    "The parts share " + Text.list(reads.names(sharedVariables().intStream()))
                            + ", which have more than " + Text.count(Partition.MOST_SHARED) + " values between them.");
        }
        parts.stream()
                .filter(part -> shared * Coordinate.count(coordinates(part.variables)) > MOST_STATES)
                .findFirst()
                .ifPresent(part -> {
                    throw tooLarge(part, Text.count((long) MOST_STATES) + " states");
                });
    }

    public NoBound tooLarge(Part part, String limit) {
        List<String> names = reads.names(part.variables.intStream());
        return new NoBound((names.isEmpty() ? "A link" : "The part of " + Text.list(names)) + " has more than " + limit
                + ", which is too many to solve.");
    }

    public Findings describe() {
        List<List<String>> named = parts.stream()
                .filter(part -> !part.variables.isEmpty())
                .map(part -> reads.names(part.variables.intStream()))
                .toList();
        return new Findings(
                Findings.Operator.LISTED,
                List.of("The model has " + Text.count(named.size()) + " parts, and each is listed by itself."),
                named,
                linking.describe(),
                null);
    }
}
