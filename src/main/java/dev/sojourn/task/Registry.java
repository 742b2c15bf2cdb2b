package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.cassandra.CassandraFormat;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.format.explicit.DrnFormat;
import dev.sojourn.format.explicit.ExplicitFormat;
import dev.sojourn.format.numpy.NumpyFormat;
import dev.sojourn.format.prism.PrismFormat;
import dev.sojourn.format.property.WithProperties;
import dev.sojourn.format.sheet.PatientRecords;
import dev.sojourn.format.sheet.SheetFormat;
import dev.sojourn.input.Binder;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.model.ModelKinds;
import dev.sojourn.model.pool.Hysteresis;
import dev.sojourn.planner.Ehra;
import dev.sojourn.planner.Hindsight;
import dev.sojourn.planner.ParallelRollout;
import dev.sojourn.planner.Rollout;
import dev.sojourn.planner.SampledGreedy;
import dev.sojourn.planner.SparseSampling;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.aggregation.TimeAggregation;
import dev.sojourn.solver.evolutionary.EvolutionaryPolicyIteration;
import dev.sojourn.solver.evolutionary.EvolutionaryRandomPolicySearch;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.LinearProgram;
import dev.sojourn.solver.exact.ModifiedPolicyIteration;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.solver.exact.ValueIteration;
import dev.sojourn.solver.partial.HordijkLoeve;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that a request can name. A new solver or format is one line here. */
public final class Registry {
    public static final Union<Solver> SOLVERS = new Union<>(
            Solver.class,
            "name",
            List.of(
                    Auto.class,
                    ValueIteration.class,
                    PolicyIteration.class,
                    ModifiedPolicyIteration.class,
                    LinearProgram.class,
                    TimeAggregation.class,
                    EvolutionaryPolicyIteration.class,
                    EvolutionaryRandomPolicySearch.class,
                    HordijkLoeve.class));

    /** The first that fits is taken, so the rules that have options stand before the one that takes any name. */
    public static final Union<PolicyDefinition> POLICIES = new Union<>(
            PolicyDefinition.class,
            "rule",
            List.of(
                    Rollout.class,
                    ParallelRollout.class,
                    Ehra.class,
                    SparseSampling.class,
                    Hindsight.class,
                    SampledGreedy.class,
                    Hysteresis.class,
                    Policies.NamedRule.class,
                    Policies.PublishedPolicy.class,
                    Policies.SolvedPolicy.class,
                    Policies.TablePolicy.class));

    /** In the order in which they are asked whether they recognise a file. */
    public static final List<Format> FORMATS = List.of(
            new NumpyFormat(),
            DocumentFormat.JSON,
            DocumentFormat.YAML,
            new WithProperties(new PrismFormat()),
            new WithProperties(new DrnFormat()),
            new WithProperties(ExplicitFormat.PRISM_EXPLICIT),
            new WithProperties(ExplicitFormat.STORM_EXPLICIT),
            new CassandraFormat(),
            new PatientRecords(),
            SheetFormat.XLSX,
            SheetFormat.CSV,
            SheetFormat.TSV);

    public static final Binder BINDER = new Binder(List.of(ModelKinds.ALL, Criterion.TYPES, SOLVERS, POLICIES));

    private Registry() {}

    /** Every solver, with its default options. */
    public static List<Solver> solvers() {
        return SOLVERS.members().stream()
                .map(type -> BINDER.bind(JsonTrees.of(Map.of(SOLVERS.field(), Union.tagOf(type))), Solver.class))
                .toList();
    }

    /** The format of a given name, or else the one that recognises the files. */
    public static Format format(@Nullable String name, ModelSource source) {
        source.files().stream()
                .filter(file -> name == null || name.equals("npz"))
                .filter(file -> file.head().matches("(?s)MATLAB \\d\\.\\d MAT-file.*")
                        || file.extension().equals("mat"))
                .findFirst()
                .ifPresent(file -> {
                    throw file.malformed(
                            0,
                            0,
                            "MATLAB's .mat files are not read. Convert it in Python: m = scipy.io.loadmat(file); numpy.savez('model.npz', P=m['P'], R=m['R']). Or write each action's matrix to a CSV file with writematrix.");
                });
        List<String> known = FORMATS.stream().map(Format::tag).toList();
        return FORMATS.stream()
                .filter(format ->
                        name == null ? format.recognises(source) : format.tag().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "/format",
                        name == null
                                ? "The format of the file was not recognised. Set 'format' to one of "
                                        + Text.list(known) + "."
                                : "Unknown format " + quote(name) + ". " + Text.suggest(name, known)));
    }
}
