package dev.sojourn.learning;

import static java.util.Objects.requireNonNull;

import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.Network;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lays out the parts of a network, given the names of its inputs and of its outputs. */
final class Wiring {
    private static final int HIDDEN = 12;
    private static final int HIDDEN_PER_MEMBER = 8;
    private static final int FEWEST_HIDDEN = 4;
    private static final int FEWEST_MEMBERS = 2;

    /** With no more features than this, an output outside the families can afford to see them all. */
    private static final int FEW_FEATURES = 20;

    private final List<String> features;
    private final List<String> names;
    private final List<List<Integer>> outputs;
    private final boolean nearlyLinear;
    private final List<Network.Part> parts = new ArrayList<>();
    private int weights;

    Wiring(Model model, List<String> features, Heads heads, boolean nearlyLinear) {
        Map<String, List<Integer>> named = named(model, heads);
        this.features = features;
        this.names = List.copyOf(named.keySet());
        this.outputs = List.copyOf(named.values());
        this.nearlyLinear = nearlyLinear;
    }

    /** The outputs of each decision by its name. One that picks among many has a name for each value instead. */
    private static Map<String, List<Integer>> named(Model model, Heads heads) {
        Map<String, List<Integer>> named = new LinkedHashMap<>();
        List<Variable> decisions = model.actions().variables();
        Set<String> families =
                Family.among(decisions.stream().map(Variable::name).toList()).keySet();
        for (int i = 0; i < decisions.size(); i++) {
            Variable decision = decisions.get(i);
            Form.Head head = heads.heads.get(i);
            boolean member = Family.of(decision.name())
                    .filter(one -> families.contains(one.stem()))
                    .isPresent();
            if (member || head.scores().size() <= 2) {
                named.put(decision.name(), heads.outputs.get(i));
                continue;
            }
            for (int place = 0; place < head.scores().size(); place++) {
                int value = head.lowest() + place;
                Object label =
                        model.actions() instanceof Names names ? names.names().get(value) : decision.describe(value);
                // A hyphen before a number in a name is no minus sign.
                Object plain = label instanceof String text ? text.replace('-', '~') : label;
                named.put(
                        decision.name() + " = " + plain,
                        List.of(heads.outputs.get(i).get(place)));
            }
        }
        heads.outputs.stream().skip(decisions.size()).forEach(own -> named.put("the common switch", own));
        return named;
    }

    /** Every output sees every feature. */
    Network dense() {
        add(
                all(features.size()),
                outputs.stream().flatMap(List::stream).toList(),
                nearlyLinear ? FEWEST_HIDDEN : HIDDEN);
        return network();
    }

    /**
     * Each member of a family of outputs sees the features with its own index, and those that belong to no member. All share
     * one network, beside which each has a linear map of its own. It is empty if there is no such family.
     */
    Optional<Network> shared() {
        Collection<Map<String, Integer>> featureFamilies =
                Family.among(features).values();
        Set<Integer> served = new HashSet<>();
        Set<Integer> owned = new HashSet<>();
        Map<Map<String, Integer>, List<Map<String, Integer>>> matched = new LinkedHashMap<>();
        for (Map<String, Integer> members : Family.among(names).values()) {
            Set<String> indices = Set.copyOf(members.keySet());
            List<Map<String, Integer>> own = featureFamilies.stream()
                    .filter(family -> differByOneAtMost(family.keySet(), indices))
                    .toList();
            own.forEach(family -> members.keySet().retainAll(family.keySet()));
            boolean seesState = own.stream()
                    .flatMap(family -> family.values().stream())
                    .anyMatch(feature -> !features.get(feature).startsWith(Features.OF_THE_RULE));
            long shapes = members.values().stream()
                    .map(unit -> outputs.get(unit).size())
                    .distinct()
                    .count();
            if (members.size() >= FEWEST_MEMBERS && seesState && shapes == 1) {
                matched.put(members, own);
                served.addAll(members.values());
                own.forEach(family -> members.keySet().forEach(index -> owned.add(requireNonNull(family.get(index)))));
            }
        }
        List<Integer> common = all(features.size()).stream()
                .filter(input -> !owned.contains(input))
                .toList();
        matched.forEach((members, own) -> share(members, own, common));
        List<Integer> rest = all(outputs.size()).stream()
                .filter(unit -> !served.contains(unit))
                .flatMap(unit -> outputs.get(unit).stream())
                .toList();
        if (!rest.isEmpty()) {
            add(features.size() <= FEW_FEATURES ? all(features.size()) : common, rest, HIDDEN_PER_MEMBER);
        }
        return matched.isEmpty() ? Optional.empty() : Optional.of(network());
    }

    /** A choice among the members often has one more value, for none of them. */
    private static boolean differByOneAtMost(Set<String> one, Set<String> other) {
        return Math.abs(one.size() - other.size()) <= 1 && (one.containsAll(other) || other.containsAll(one));
    }

    private void share(Map<String, Integer> members, List<Map<String, Integer>> own, List<Integer> common) {
        Function<String, List<Integer>> inputs = index ->
                own.stream().map(family -> requireNonNull(family.get(index))).toList();
        int first = weights;
        members.forEach((index, unit) -> {
            weights = first;
            add(
                    Stream.concat(inputs.apply(index).stream(), common.stream()).toList(),
                    outputs.get(unit),
                    HIDDEN_PER_MEMBER);
        });
        members.forEach((index, unit) -> add(inputs.apply(index), outputs.get(unit), 0));
    }

    private void add(List<Integer> inputs, List<Integer> to, int hidden) {
        Network.Part part = new Network.Part(inputs, to, hidden, weights);
        parts.add(part);
        weights = part.end();
    }

    private Network network() {
        return new Network(
                features.size(), outputs.stream().mapToInt(List::size).sum(), List.copyOf(parts));
    }

    private static List<Integer> all(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
