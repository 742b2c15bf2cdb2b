package dev.sojourn.parts;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Span;
import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.policy.PartsPolicy;
import dev.sojourn.parts.policy.Total;
import dev.sojourn.parts.prices.Priced;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.JointTerm;
import dev.sojourn.parts.structure.Link;
import dev.sojourn.parts.structure.Part;
import dev.sojourn.parts.structure.SharedDecision;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Puts the parts' tables and values together as a policy. */
record Assembly(Tables tables, Priced priced) {

    PartsPolicy policy() {
        Setup setup = tables.setup;
        IdentityHashMap<Choices, Integer> numbers = new IdentityHashMap<>();
        List<Choices> distinct = new ArrayList<>();
        ToIntFunction<Choices> number = one -> numbers.computeIfAbsent(one, unseen -> {
            distinct.add(one);
            return distinct.size() - 1;
        });
        List<PartsPolicy.Valued> parts = IntStream.range(0, tables.parts.size())
                .mapToObj(part -> valued(part, number))
                .toList();
        List<SharedDecision> shared = setup.parts().sharedDecisions();
        return new PartsPolicy(
                setup.timing().discount(),
                Math.max(1, setup.timing().stages()),
                setup.shared(),
                tables.rows(),
                distinct,
                parts,
                IntStream.range(0, shared.size())
                        .mapToObj(i -> new PartsPolicy.Shared(
                                shared.get(i).slot() - formulas().firstDecision(), tables.offers.get(i)))
                        .toList(),
                totals());
    }

    private StepFormulas formulas() {
        return tables.setup.parts().reads.formulas;
    }

    private PartsPolicy.Valued valued(int number, ToIntFunction<Choices> numbered) {
        Decomposition all = tables.setup.parts();
        Part part = all.parts.get(number);
        return new PartsPolicy.Valued(
                all.coordinates(part.variables),
                part.decisions.stream()
                        .mapToInt(Part.Decision::slot)
                        .filter(slot -> slot < formulas().firstRandom())
                        .map(slot -> slot - formulas().firstDecision())
                        .toArray(),
                tables.parts.get(number).choices().stream().mapToInt(numbered).toArray(),
                tables.parts.get(number).inRows(),
                priced.values().get(number));
    }

    /** The budgets, and as many joint terms as there is room for. An action that breaks one of the others is mended later. */
    private List<Total> totals() {
        Decomposition all = tables.setup.parts();
        List<Total> totals = new ArrayList<>();
        for (Link budget : all.budgets.subList(0, Math.min(PartsPolicy.MOST_TOTALS, all.budgets.size()))) {
            Total.Kind kind = budget.exact() ? Total.Kind.EXACT : Total.Kind.AT_MOST;
            totals.add(total(kind, budget.members(), priced.usualPrices().getDouble(totals.size()), -1, List.of()));
        }
        for (JointTerm joint : all.joints) {
            if (totals.size() + joint.levels.size() <= PartsPolicy.MOST_TOTALS) {
                joint.levels.forEach(level -> totals.add(total(
                        level.greatest() ? Total.Kind.GREATEST : Total.Kind.SUM,
                        level.members(),
                        0,
                        numberOf(joint.part),
                        level.cells())));
            }
        }
        return totals;
    }

    private Total total(Total.Kind kind, List<Link.Member> members, double price, int joint, List<Span> cells) {
        return new Total(
                kind,
                members.stream().allMatch(this::isWhole),
                members.stream().mapToInt(member -> numberOf(member.part())).toArray(),
                members.stream().mapToInt(Link.Member::use).toArray(),
                price,
                joint,
                cells.stream().mapToDouble(cell -> cell.highest() + 0.0).toArray());
    }

    private boolean isWhole(Link.Member member) {
        Set<Choices> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return tables.parts.get(numberOf(member.part())).choices().stream()
                .filter(seen::add)
                .allMatch(own -> IntStream.range(0, own.cost().length)
                        .mapToDouble(choice -> own.uses()[choice * own.useCount() + member.use()])
                        .allMatch(amount -> amount == Math.rint(amount)));
    }

    private int numberOf(Part part) {
        return requireNonNull(tables.numbers.get(part));
    }
}
