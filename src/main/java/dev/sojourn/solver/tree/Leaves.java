package dev.sojourn.solver.tree;

import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Space;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes leaves for some states: those that agree with the policy for the most time. */
record Leaves(List<Feature> features, Grid states, Space actions, Run run) {
    private static final int CONSTANTS = 8;
    private static final int PER_FEATURE = 3;
    private static final int MOST = 400;

    private record Proposal(Node.Setting setting, double agreement) {}

    /** Simpler ones come first, and so win ties. */
    List<Node.Leaf> of(List<Sample> samples) {
        int each = (int) Math.max(2, Math.pow(MOST, 1.0 / actions.dimension()));
        List<List<Node.Setting>> leaves = List.of(List.of());
        for (int decision = 0; decision < actions.dimension(); decision++) {
            List<Node.Setting> settings = settings(samples, decision, leaves.size() > MOST ? 1 : each);
            leaves = leaves.stream()
                    .flatMap(start -> settings.stream()
                            .map(setting -> Stream.concat(start.stream(), Stream.of(setting))
                                    .toList()))
                    .toList();
        }
        return leaves.stream().map(Node.Leaf::new).toList();
    }

    private List<Node.Setting> settings(List<Sample> samples, int decision, int most) {
        List<Proposal> proposals = new ArrayList<>(best(samples, decision, new Node.Setting(0, 0, null), CONSTANTS));
        for (Feature feature : features) {
            run.abandonIfInterrupted();
            if (Nearest.isOrdered(actions, decision) && feature.symbolic(states).isEmpty()) {
                proposals.addAll(best(samples, decision, new Node.Setting(0, -1, feature), PER_FEATURE));
                proposals.addAll(best(samples, decision, new Node.Setting(0, 1, feature), PER_FEATURE));
            }
        }
        Set<Proposal> kept = proposals.stream()
                .sorted(Comparator.comparingDouble(proposal -> -proposal.agreement))
                .limit(most)
                .collect(Collectors.toSet());
        return proposals.stream().filter(kept::contains).map(Proposal::setting).toList();
    }

    private static List<Proposal> best(List<Sample> samples, int decision, Node.Setting form, int count) {
        Map<Long, Double> agreement = new TreeMap<>();
        samples.forEach(sample ->
                agreement.merge(sample.taken()[decision] - form.at(sample.state()), sample.weight(), Double::sum));
        return agreement.entrySet().stream()
                .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
                .limit(count)
                .map(entry -> new Proposal(form.plus(entry.getKey()), entry.getValue()))
                .toList();
    }
}
