package dev.sojourn.learning;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Type;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.mdp.Model;
import dev.sojourn.process.StepFormulas;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the equations of a model give away about its decisions. A model without equations gives none of it. */
record Cues(Optional<StepFormulas> formulas) {
    static Cues of(Model model) {
        return new Cues(StepFormulas.of(model).filter(found -> !found.lowest().isEmpty()));
    }

    /** The decisions that one condition of the payoff reads together, as that of a charge for any order at all does. */
    BitSet testedTogether() {
        return formulas.map(all -> testedTogether(all.payoff(), all)).orElseGet(BitSet::new);
    }

    private static BitSet testedTogether(Expression payoff, StepFormulas formulas) {
        BitSet read = payoff.slots().get(formulas.firstDecision(), formulas.firstRandom());
        if (read.cardinality() < 2 || payoff.type() == Type.TRUTH) {
            return read.cardinality() < 2 ? new BitSet() : read;
        }
        BitSet all = new BitSet();
        payoff.operands().forEach(operand -> all.or(testedTogether(operand, formulas)));
        return all;
    }

    /** Whether a decision's values are mere labels: it is often tested for equality, or picks from a list, and is never added up. */
    boolean isLabel(int decision) {
        return formulas.filter(all -> {
                    Set<Object> tests = new HashSet<>();
                    Expression slot = Build.slot(all.firstDecision() + decision);
                    return Stream.of(
                                            Stream.of(all.payoff(), all.payoffRate()),
                                            all.next().stream(),
                                            all.random().stream().flatMap(draw -> draw.inputs().stream()),
                                            all.events().stream()
                                                    .flatMap(event -> Stream.concat(
                                                            Stream.of(event.rate(), event.payoff()),
                                                            event.changes().values().stream())))
                                    .flatMap(some -> some)
                                    .allMatch(formula -> onlyTests(formula, slot, tests))
                            && tests.size() > 2;
                })
                .isPresent();
    }

    private static boolean onlyTests(Expression formula, Expression slot, Set<Object> tests) {
        if (formula instanceof Expression.Call call && call.operands().contains(slot)) {
            if (call.operator() == Operator.EQUAL || call.operator() == Operator.UNEQUAL) {
                tests.addAll(call.operands());
            }
            return call.type() == Type.TRUTH || call.operator() == Operator.POSITION;
        }
        return formula.operands().stream().allMatch(operand -> onlyTests(operand, slot, tests));
    }

    boolean mayBeLimited(int decision) {
        return formulas.map(all -> all.allowed().slots().get(all.firstDecision() + decision))
                .orElse(true);
    }

    /**
     * By value, whether it lets any of the events happen that this decision alone switches on. That is all zeros unless several
     * values can do so, as when a server picks a class: refusing a customer also stops an event, and may be right.
     */
    List<Expression> work(int decision, int least, int most) {
        List<Expression> work = IntStream.rangeClosed(least, most)
                .mapToObj(value ->
                        formulas.map(all -> working(all, decision, value)).orElse(Build.number(0)))
                .toList();
        boolean serves =
                work.stream().filter(one -> !one.slots().isEmpty()).distinct().count() > 1;
        return serves ? work : Collections.nCopies(work.size(), Build.number(0));
    }

    private static Expression working(StepFormulas all, int decision, int value) {
        BitSet only = new BitSet();
        only.set(decision);
        List<Expression> rates = all.events().stream()
                .map(StepFormulas.Event::rate)
                .filter(rate ->
                        rate.slots().get(all.firstDecision(), all.stageSlot()).equals(only))
                .map(rate -> Build.substituting(
                        Form.moved(rate, all),
                        slot -> slot == all.firstDecision() + decision ? Build.number(value) : Build.slot(slot)))
                .toList();
        return Build.less(Build.number(0), Build.all(rates, Build::plus));
    }
}
