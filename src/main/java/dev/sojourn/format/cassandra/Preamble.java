package dev.sojourn.format.cassandra;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a file declares before its entries. */
final class Preamble {
    /** Every action is offered in every state, so their product is what a file of a few lines can ask for. */
    static final int MOST_CHOICES = 10_000_000;

    final boolean hasDiscount;
    final double discount;
    final Objective objective;
    final Names states;
    final Names actions;
    final @Nullable Names observations;
    final double[] start;
    private final Words words;

    Preamble(Words words) {
        this.words = words;
        Map<String, List<String>> given = new HashMap<>();
        while (words.atStatement() && words.peek(0).length() > 1) {
            String keyword = words.take() + (words.peek(0).equals(":") ? "" : " " + words.take());
            words.expectColon();
            List<String> values = words.rest();
            check(keyword, values);
            if (given.put(keyword, values) != null) {
                throw words.fault(quote(keyword) + " is given twice. Remove one.");
            }
        }
        for (String needed : List.of("states", "actions")) {
            if (!given.containsKey(needed)) {
                throw words.fault(
                        "Expected '" + needed + ":' before " + Words.show(words.take()) + ". Add it to the preamble.");
            }
        }
        hasDiscount = given.containsKey("discount");
        discount =
                Double.parseDouble(given.getOrDefault("discount", List.of("1")).get(0));
        objective = given.getOrDefault("values", List.of("reward")).get(0).matches("(?i)costs?")
                ? Objective.MINIMISE
                : Objective.MAXIMISE;
        states = names(requireNonNull(given.get("states")));
        actions = names(requireNonNull(given.get("actions")));
        observations = given.containsKey("observations") ? names(given.get("observations")) : null;
        if ((long) states.names().size() * actions.names().size() > MOST_CHOICES) {
            throw words.fault("The states and actions make more than " + Text.count(MOST_CHOICES)
                    + " pairs, which is the limit for this format. Send a table instead.");
        }
        start = start(given);
    }

    private void check(String keyword, List<String> values) {
        String first = values.isEmpty() ? "" : values.get(0);
        String wanted = switch (keyword) {
            case "discount" ->
                values.size() == 1
                                && Words.isNumber(first)
                                && Double.parseDouble(first) >= 0
                                && Double.parseDouble(first) <= 1
                        ? null
                        : "one number from 0 to 1";
            case "values" -> values.size() == 1 && first.matches("(?i)rewards?|costs?") ? null : "'reward' or 'cost'";
            case "states", "actions", "observations" ->
                (values.size() == 1 && first.matches("[1-9]\\d{0,6}"))
                                || (!values.isEmpty()
                                        && values.stream()
                                                        .distinct()
                                                        .filter(name -> !name.matches("(?s)\\d+|[:*]|.*\\p{Cc}.*"))
                                                        .count()
                                                == values.size())
                        ? null
                        : "a count below ten million, or distinct names";
            default -> values.isEmpty() ? "states or their probabilities" : null;
        };
        if (wanted != null) {
            throw words.fault("Expected " + wanted + " after " + quote(keyword) + ", but found "
                    + quote(String.join(" ", values)) + ".");
        }
    }

    private static Names names(List<String> values) {
        return values.get(0).matches("\\d+") ? Names.numbered(Integer.parseInt(values.get(0))) : new Names(values);
    }

    private double[] start(Map<String, List<String>> given) {
        int count = states.names().size();
        List<String> plain = given.getOrDefault("start", List.of("uniform"));
        double[] weights = new double[count];
        if (given.keySet().stream()
                        .filter(keyword -> keyword.startsWith("start"))
                        .count()
                > 1) {
            throw words.fault("The start is given in several ways. Keep one.");
        } else if (plain.size() == count && plain.stream().allMatch(Words::isNumber) && !plain.equals(List.of("0"))) {
            Arrays.setAll(weights, state -> Double.parseDouble(plain.get(state)));
            if (Arrays.stream(weights).anyMatch(weight -> weight < 0)
                    || !Probabilities.sumToOne(Arrays.stream(weights).sum())) {
                throw words.fault(
                        Probabilities.wrongSum("'start'", Arrays.stream(weights).sum()) + " None may be negative.");
            }
        } else {
            List<String> included =
                    given.getOrDefault("start include", plain.equals(List.of("uniform")) ? List.of() : plain);
            Arrays.fill(weights, included.isEmpty() ? 1 : 0);
            included.forEach(name -> weights[words.position(name, states, "state")] = 1);
            given.getOrDefault("start exclude", List.of())
                    .forEach(name -> weights[words.position(name, states, "state")] = 0);
        }
        double total = Arrays.stream(weights).sum();
        if (total == 0) {
            throw words.fault("'start exclude' leaves no state to start in. Exclude fewer.");
        }
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
