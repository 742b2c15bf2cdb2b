package dev.sojourn.process;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What is asked of a process, and in which terms.
 *
 * @param criterion that of a job that names none
 * @param warnings asked for late, since exploring a model can add to them
 */
public record Question(
        Objective objective,
        Criterion criterion,
        Query query,
        Map<String, Predicate<int[]>> labels,
        Supplier<List<String>> warnings) {
    static Question of(Model model) {
        return new Question(model.objective(), model.criterion(), Query.PLAIN, model.labels(), model::warnings);
    }

    public Question under(Objective sense, Criterion other, Query asked) {
        return new Question(sense, other, asked, labels, warnings);
    }

    /** A label takes the place of an earlier one of its name. */
    public Question labelling(Map<String, Predicate<int[]>> further) {
        Map<String, Predicate<int[]>> all = new LinkedHashMap<>(labels);
        all.putAll(further);
        return new Question(objective, criterion, query, Collections.unmodifiableMap(all), warnings);
    }

    public Question warning(List<String> before, List<String> after) {
        return new Question(
                objective,
                criterion,
                query,
                labels,
                () -> Stream.of(before, warnings.get(), after)
                        .flatMap(List::stream)
                        .toList());
    }
}
