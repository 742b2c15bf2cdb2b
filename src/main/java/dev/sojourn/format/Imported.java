package dev.sojourn.format;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.process.DecisionProcess;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The definition of a file that has been read straight into a model.
 *
 * @param reading what its parts were taken for; empty in a format that guesses nothing
 */
public record Imported(String kind, Model model, List<FileReading> reading) implements ModelDefinition {
    public Imported(String kind, Model model) {
        this(kind, model, List.of());
    }
    /** A listed model, with what its file says beside the choices. */
    public static EnumerableModel described(
            EnumerableModel table, Criterion criterion, double @Nullable [] start, List<String> warnings) {
        DecisionProcess listed = DecisionProcess.of(table);
        return listed.over(listed.region().starting(table.initialState(), Optional.ofNullable(start)))
                .asking(plain ->
                        plain.under(plain.objective(), criterion, plain.query()).warning(warnings, List.of()));
    }

    @Override
    public @Nullable String name() {
        return null;
    }

    @Override
    public Model build(Faults faults, Limits limits) {
        return model;
    }
}
