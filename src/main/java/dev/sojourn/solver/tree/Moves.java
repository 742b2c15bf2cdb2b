package dev.sojourn.solver.tree;

import dev.sojourn.mdp.Space;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trees that are one step from another, in a threshold or in a constant. */
final class Moves {
    private Moves() {}

    static List<Node> ofLeaf(Node.Leaf leaf, Space actions) {
        return IntStream.range(0, leaf.settings().size())
                .filter(decision -> Nearest.isOrdered(actions, decision))
                .boxed()
                .flatMap(decision -> Stream.of(-1, 1)
                        .<Node>map(step -> leaf.with(
                                decision, leaf.settings().get(decision).plus(step))))
                .toList();
    }

    /** A leaf's constant may take the threshold beside it along, and all numbers on one feature may move together. */
    static List<Node> of(Node tree, Space actions) {
        return Stream.concat(
                        features(tree)
                                .distinct()
                                .flatMap(feature -> Stream.of(-1, 1).map(step -> shifted(tree, feature, step))),
                        local(tree, actions))
                .distinct()
                .filter(moved -> !moved.equals(tree))
                .toList();
    }

    private static Stream<Node> local(Node node, Space actions) {
        if (!(node instanceof Node.Split split)) {
            return ofLeaf((Node.Leaf) node, actions).stream();
        }
        List<Node.Split> below = Stream.concat(
                        local(split.low(), actions).map(low -> split.with(low, split.high())),
                        local(split.high(), actions).map(high -> split.with(split.low(), high)))
                .toList();
        Stream<Node.Split> beside = below.stream()
                .filter(moved -> (moved.low().equals(split.low()) ? moved.high() : moved.low()) instanceof Node.Leaf);
        return Stream.concat(
                below.stream(),
                Stream.concat(Stream.of(split), beside).flatMap(moved -> Stream.of(moved.moved(-1), moved.moved(1))));
    }

    private static Stream<Feature> features(Node node) {
        return node instanceof Node.Split split
                ? Stream.concat(
                        Stream.of(split.feature()), Stream.concat(features(split.low()), features(split.high())))
                : Stream.empty();
    }

    private static Node shifted(Node node, Feature feature, int step) {
        if (node instanceof Node.Split split) {
            return split.moved(split.feature().equals(feature) ? step : 0)
                    .with(shifted(split.low(), feature, step), shifted(split.high(), feature, step));
        }
        return new Node.Leaf(((Node.Leaf) node)
                .settings().stream()
                        .map(setting -> feature.equals(setting.feature())
                                ? setting.plus((long) -setting.sign() * step)
                                : setting)
                        .toList());
    }
}
