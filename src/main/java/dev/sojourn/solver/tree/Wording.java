package dev.sojourn.solver.tree;

import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A tree as JSON, as sentences, and as the expressions of a model's own rule. */
record Wording(Grid states, Space actions) {
    private static final String ACTION = "action";

    Map<String, Object> json(Node node) {
        Map<String, Object> json = new LinkedHashMap<>();
        if (node instanceof Node.Split split) {
            json.put("if", condition(split));
            json.put("then", json(split.low()));
            json.put("else", json(split.high()));
        } else {
            Map<String, Object> settings = new LinkedHashMap<>();
            IntStream.range(0, actions.dimension())
                    .forEach(decision -> settings.put(name(decision), text((Node.Leaf) node, decision)));
            json.put(ACTION, actions instanceof Names ? text((Node.Leaf) node, 0) : settings);
        }
        return json;
    }

    String name(int decision) {
        return actions instanceof Names
                ? ACTION
                : actions.variables().get(decision).name();
    }

    String expression(Node node, int decision) {
        if (!(node instanceof Node.Split split)) {
            String text = text((Node.Leaf) node, decision);
            return actions instanceof Names ? '"' + text + '"' : text;
        }
        String low = expression(split.low(), decision);
        String high = expression(split.high(), decision);
        return low.equals(high)
                ? low
                : condition(split) + " ? " + (low.contains("?") ? "(" + low + ")" : low) + " : " + high;
    }

    private String condition(Node.Split split) {
        String feature = split.feature().text(states);
        return split.feature()
                .symbolic(states)
                .map(variable -> variable.holdsTruth() && split.threshold() == 0
                        ? "!" + feature
                        : symbols(variable, Long.MIN_VALUE, split.threshold()).stream()
                                .map(symbol -> feature + " == " + symbol)
                                .reduce((a, b) -> a + " || " + b)
                                .orElse("false"))
                .orElse(feature + " <= " + split.threshold());
    }

    private static List<String> symbols(Variable variable, long from, long to) {
        return IntStream.range(0, variable.symbols().size())
                .filter(i -> i >= from && i <= to)
                .mapToObj(variable.symbols()::get)
                .toList();
    }

    private String text(Node.Leaf leaf, int decision) {
        Node.Setting setting = leaf.settings().get(decision);
        Feature feature = setting.feature();
        if (actions instanceof Names names) {
            return names.names().get((int) setting.constant());
        } else if (feature == null) {
            return Nearest.isOrdered(actions, decision)
                    ? Long.toString(setting.constant())
                    : actions.variables().get(decision).symbols().get((int) setting.constant());
        } else if (setting.sign() < 0) {
            return setting.constant() + " - "
                    + (feature.isSingle() ? feature.text(states) : "(" + feature.text(states) + ")");
        }
        return feature.text(states)
                + (setting.constant() == 0
                        ? ""
                        : (setting.constant() < 0 ? " - " : " + ") + Math.abs(setting.constant()));
    }

    /** One for each leaf. */
    List<String> sentences(Node tree) {
        List<String> sentences = new ArrayList<>();
        describe(tree, new LinkedHashMap<>(), sentences);
        return sentences;
    }

    private record Range(long from, long to) {}

    private void describe(Node node, Map<Feature, Range> ranges, List<String> sentences) {
        if (node instanceof Node.Split split) {
            Range range = ranges.getOrDefault(split.feature(), new Range(Long.MIN_VALUE, Long.MAX_VALUE));
            Map<Feature, Range> narrowed = new LinkedHashMap<>(ranges);
            narrowed.put(split.feature(), new Range(range.from, Math.min(range.to, split.threshold())));
            describe(split.low(), narrowed, sentences);
            narrowed.put(split.feature(), new Range(Math.max(range.from, split.threshold() + 1), range.to));
            describe(split.high(), narrowed, sentences);
            return;
        }
        String when = ranges.entrySet().stream()
                .map(entry -> entry.getKey().text(states) + " is " + describe(entry.getKey(), entry.getValue()))
                .collect(Collectors.joining(" and "));
        String what = IntStream.range(0, actions.dimension())
                .mapToObj(decision -> order((Node.Leaf) node, decision))
                .collect(Collectors.joining(", and "));
        sentences.add((when.isEmpty() ? "Always " : "If " + when + ", ") + what + ".");
    }

    private String describe(Feature feature, Range range) {
        return feature.symbolic(states)
                .map(variable -> String.join(" or ", symbols(variable, range.from, range.to)))
                .orElse(
                        range.from == range.to
                                ? Long.toString(range.to)
                                : range.from == Long.MIN_VALUE
                                        ? range.to + " or less"
                                        : range.to == Long.MAX_VALUE
                                                ? range.from + " or more"
                                                : "from " + range.from + " to " + range.to);
    }

    private String order(Node.Leaf leaf, int decision) {
        Node.Setting setting = leaf.settings().get(decision);
        if (actions instanceof Names) {
            return "take the action " + text(leaf, decision);
        }
        return "set " + name(decision) + " to " + text(leaf, decision)
                + (setting.feature() != null && setting.sign() < 0
                        ? ", which brings " + setting.feature().text(states) + " + " + name(decision) + " up to "
                                + setting.constant()
                        : "");
    }
}
