package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Span;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives each condition and each term of the cost to the part that can work it out, or else makes a link of it. */
final class Linking {
    private static final int LINKS_NAMED = 20;

    final List<Link> budgets = new ArrayList<>();
    final List<JointTerm> joints = new ArrayList<>();

    private final Owners owners;
    private final Reads reads;
    private final List<String> sentences = new ArrayList<>();

    Linking(Owners owners) {
        this.owners = owners;
        this.reads = owners.reads;
    }

    /** Leaving a condition out only allows more, so the bound still holds. */
    void require(Condition condition) {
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

    void pay(Expression term, boolean perTime) {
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

    void payAtTheEnd(Expression term) {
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

    /** A sentence for each link. */
    List<String> describe() {
        List<String> links = new ArrayList<>(sentences.subList(0, Math.min(LINKS_NAMED, sentences.size())));
        if (sentences.size() > LINKS_NAMED) {
            links.add("There are " + Text.count(sentences.size() - LINKS_NAMED) + " more such links.");
        }
        if (!owners.sharedDecisions.isEmpty()) {
            links.add("Several parts read "
                    + Text.list(
                            reads.names(owners.sharedDecisions.keySet().stream().mapToInt(slot -> slot)))
                    + ", and each decides on a copy.");
        }
        if (!owners.sharedVariables.isEmpty()) {
            links.add("No decision moves " + Text.list(reads.names(owners.sharedVariables.intStream()))
                    + ", which every part sees.");
        }
        return links;
    }
}
