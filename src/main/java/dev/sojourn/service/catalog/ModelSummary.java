package dev.sojourn.service.catalog;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.format.FileReading;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.Findings;
import dev.sojourn.process.Source;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solver;
import dev.sojourn.task.Registry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Doc("What is known of a model without building it.")
public record ModelSummary(
        @Doc("The kind, or the format of an imported file.") String kind,
        @Doc("The name that you gave it.") @Nullable String name,
        @Doc("Whether it has costs or rewards.") Objective objective,
        @Doc("How time passes.") Time time,

        @Doc("The number of states, if that is known before they are listed.") @Nullable
        BigInteger states,

        @Doc("The solvers that can take it, under some criterion.")
        List<String> solvers,

        @Doc("What you should know about how it was read.") List<String> warnings,

        @Doc(
                "For a 'factored' or 'setup-production' model: the structure that a solve will use and the parts that bound 'learn', or what prevents them.")
        @Nullable
        Findings structure,

        @Doc("For an upload: what each file, sheet and column was taken for, and which were left out.") @Nullable
        List<FileReading> reading,

        @Doc("For a model with a properties file: those in it, in their order.") @Nullable
        List<NamedProperty> properties) {

    @Doc("A property in a model's properties file.")
    public record NamedProperty(
            @Doc("What a job's 'property' can give in its place: its name, or else its position from 1.")
            String name,

            @Doc("The property.") String text) {}

    public static ModelSummary of(ModelDefinition definition, Model model, Limits limits) {
        BigInteger states = model instanceof EnumerableModel listed && listed.fillsItsSpace()
                ? listed.states().size()
                : null;
        List<String> warnings = new ArrayList<>(model.warnings());
        List<String> solvers = List.of();
        if (states != null && states.compareTo(BigInteger.valueOf(limits.states())) > 0) {
            warnings.add("The model has too many states to list." + StateIndex.ALTERNATIVES);
        } else if (model instanceof EnumerableModel listed) {
            solvers = Registry.solvers().stream()
                    .filter(solver -> takes(solver, listed))
                    .map(Solver::name)
                    .toList();
        }
        return new ModelSummary(
                definition.kind(),
                definition.name(),
                model.objective(),
                model.time(),
                states,
                solvers,
                warnings,
                null,
                null,
                Source.of(model)
                        .properties()
                        .map(offered -> offered.texts().entrySet().stream()
                                .map(entry -> new NamedProperty(entry.getKey(), entry.getValue()))
                                .toList())
                        .filter(named -> !named.isEmpty())
                        .orElse(null));
    }

    ModelSummary with(List<String> more, @Nullable Findings found, List<FileReading> read) {
        return new ModelSummary(
                kind,
                name,
                objective,
                time,
                states,
                solvers,
                Stream.concat(more.stream(), warnings.stream()).toList(),
                found,
                read,
                properties);
    }

    private static boolean takes(Solver solver, EnumerableModel model) {
        Faults faults = new Faults();
        solver.check(Problem.of(model, model.criterion()), faults);
        return faults.count() == 0;
    }
}
