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
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A model's equations as parts and links. Every run of the model is a run of each part, keeps every link, and costs no less. */
public final class Decomposition {
    /** The most states of one part, counted with the shared variables. */
    private static final double MOST_STATES = 1e6;

    private static final int LINKS_NAMED = 20;

    public final Relaxation relaxation;
    public final Reads reads;
    /** The first is the one that reads only what is shared. */
    public final List<Part> parts = new ArrayList<>();

    public final List<Link> budgets = new ArrayList<>();
    public final List<JointTerm> joints = new ArrayList<>();

    private final Owners owners;
    private final List<String> sentences = new ArrayList<>();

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
        List<Expression> pieces = new ArrayList<>(lump);
        List<Expression> linking = new ArrayList<>();
        pieces.addAll(running);
        for (Condition one : conditions) {
            boolean whole = one.excess().isEmpty() || partition.movers(one.holds()).length == 1;
            pieces.addAll(whole ? List.of(one.holds()) : one.excess());
            linking.addAll(whole ? List.of() : one.excess());
        }
        partition.complete(pieces, linking);
        this.owners = new Owners(reads, partition);
        if (owners.parts().stream().filter(part -> !part.variables.isEmpty()).count() < 2) {
            throw new NoBound("The variables do not fall into several parts"
                    + (partition.ties.isEmpty() ? "." : ": " + String.join(", and ", partition.ties) + "."));
        }
        conditions.forEach(this::require);
        lump.forEach(term -> pay(term, false));
        running.forEach(term -> pay(term, true));
        sums.terms(cost.apply(terminal)).forEach(this::payAtTheEnd);
        parts.add(owners.common);
        owners.parts().stream().filter(part -> !part.isIdle()).forEach(parts::add);
        joints.forEach(joint -> parts.add(joint.part));
        owners.shareEvents(parts);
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

    /** Leaving a condition out only allows more, so the bound still holds. */
    private void require(Condition condition) {
        Expression holds = condition.holds();
        if (owners.isCommon(holds)) {
            return;
        } else if (owners.isLocal(holds)) {
            owners.sharedAlone(holds)
                    .map(SharedDecision::conditions)
                    .orElseGet(() -> owners.of(holds).conditions)
                    .add(holds);
        } else if (!condition.excess().isEmpty() && condition.excess().stream().allMatch(owners::isLocal)) {
            budgets.add(new Link(
                    condition.excess().stream()
                            .map(term -> Link.Member.of(owners.of(term), new Part.Use(term, false, 0)))
                            .toList(),
                    condition.exact()));
            sentences.add("Budget " + budgets.size() + " limits " + names(holds) + ".");
        } else {
            Optional<JointTerm> joint = JointTerm.requiring(holds, owners);
            joint.ifPresent(joints::add);
            sentences.add(
                    "A condition reads " + names(holds) + (joint.isPresent() ? "." : ". The bound leaves it out."));
        }
    }

    private void pay(Expression term, boolean perTime) {
        if (owners.isLocal(term)) {
            boolean plain = perTime || reads.formulas.events().isEmpty();
            owners.sharedAlone(term)
                    .filter(any -> plain)
                    .map(SharedDecision::costs)
                    .orElseGet(() -> owners.of(term).costs(perTime))
                    .add(term);
        } else {
            joints.add(JointTerm.paying(term, perTime, owners).orElseThrow(() -> unbounded(term)));
            sentences.add("A term of the payoff reads " + names(term) + ".");
        }
    }

    private void payAtTheEnd(Expression term) {
        double least = owners.isLocal(term) ? 0 : Span.of(term, owners.spans).lowest();
        if (!Double.isFinite(least)) {
            throw unbounded(term);
        }
        Expression local = owners.isLocal(term) ? term : Build.number(least);
        owners.of(local).terminal.add(local);
    }

    private NoBound unbounded(Expression term) {
        return new NoBound("A term of the payoff reads " + names(term)
                + ", and its range could not be bounded. Limit it with min and max.");
    }

    private String names(Expression expression) {
        return Text.list(reads.names(reads.known(expression)));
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
        List<String> links = new ArrayList<>(sentences.subList(0, Math.min(LINKS_NAMED, sentences.size())));
        if (sentences.size() > LINKS_NAMED) {
            links.add("There are " + Text.count(sentences.size() - LINKS_NAMED) + " more such links.");
        }
        if (!sharedDecisions().isEmpty()) {
            links.add("Several parts read "
                    + Text.list(reads.names(sharedDecisions().stream().mapToInt(SharedDecision::slot)))
                    + ", and each decides on a copy.");
        }
        if (!sharedVariables().isEmpty()) {
            links.add("No decision moves "
                    + Text.list(reads.names(sharedVariables().intStream())) + ", which every part sees.");
        }
        return new Findings(
                Findings.Operator.LISTED,
                List.of("The model has " + Text.count(named.size()) + " parts, and each is listed by itself."),
                named,
                links,
                null);
    }
}
