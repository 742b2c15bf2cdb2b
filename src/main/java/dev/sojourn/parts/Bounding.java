package dev.sojourn.parts;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.engine.Workspace;
import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.StateFormulas;
import dev.sojourn.input.Either;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Model;
import dev.sojourn.parts.prices.PriceSearch;
import dev.sojourn.parts.prices.Priced;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.NoBound;
import dev.sojourn.parts.structure.SharedDecision;
import dev.sojourn.parts.tables.Allowance;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.process.Findings;
import dev.sojourn.process.Relaxation;
import dev.sojourn.process.Source;
import dev.sojourn.process.Tails;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Bounds the optimum of a model by Lagrangian relaxation: the links between its parts are priced, and each part is solved alone. */
public final class Bounding {
    /** The deepest cut of the tails is one that may move the bound by this much. */
    private static final double TAIL_EFFECT = 1e-10;

    private static final Tails.Cut NO_CUT = new Tails.Cut(List.of(), 0, 0, 0);

    private final Model model;
    private final Criterion criterion;
    private final Limits limits;
    private Optional<Findings> structure = Optional.empty();

    public Bounding(Model model, Criterion criterion, Limits limits) {
        this.model = model;
        this.criterion = criterion;
        this.limits = limits;
    }

    /** The parts and the links of a model, or what ties it together. It is empty for one that has no equations. */
    public static Optional<Findings> structureOf(Model model) {
        return Relaxation.of(model).map(equations -> {
            try {
                return new Decomposition(equations, model.objective(), Build.number(0)).describe();
            } catch (NoBound tied) {
                return tied(tied);
            }
        });
    }

    private static Findings tied(NoBound tied) {
        return new Findings(Findings.Operator.LISTED, List.of(), null, null, tied.reason());
    }

    /** Finds the bound and the policy. The listener hears of each better bound. */
    public PartsResult run(Allowance allowance, Workspace workspace, Consumer<Bounds> listener) {
        try {
            structure = structureOf(model);
            check();
            return solve(allowance, workspace.within(workspace.run()), listener);
        } catch (NoBound none) {
            return PartsResult.none(structure, none.reason());
        } catch (MemoryExceeded tooLarge) {
            return PartsResult.none(
                    structure,
                    "The parts need more memory than a job may take. Give the service a larger heap (-Xmx).");
        } catch (Allowance.Spent spent) {
            return unsolved();
        }
    }

    private PartsResult unsolved() {
        return PartsResult.none(
                structure,
                "The parts could not be solved in their share of the job. Give it a longer 'timeLimitSeconds'.");
    }

    private void check() {
        Meaning meaning = Meaning.of(criterion);
        String tie = structure
                .orElseThrow(
                        () -> new NoBound(
                                "Parts are found from a model's equations, and this one has none. Write it as a 'factored' model."))
                .tie();
        if (tie != null) {
            throw new NoBound(tie);
        } else if (meaning.untilTarget() || meaning.isProbability()) {
            throw new NoBound(
                    "Under " + quote(criterion.type())
                            + ", a target ends the runs of all parts at once. The criteria 'average', 'discounted' and 'finite-horizon' have a bound.");
        }
    }

    private PartsResult solve(Allowance allowance, Workspace workspace, Consumer<Bounds> listener) {
        allowance.check();
        Optional<Tails> tails = Source.of(model).tails();
        double tail = tails.map(this::tail).orElse(0.0);
        Model cut = tails.<Model>map(some -> some.cutAt().apply(tail)).orElse(model);
        allowance.check();
        Decomposition parts = new Decomposition(Relaxation.of(cut).orElseThrow(), model.objective(), terminal());
        allowance.check();
        Tables tables = new Tables(Setup.of(parts, criterion, model.initialState(), allowance, workspace));
        return new PriceSearch(
                        tables,
                        tails.map(some -> some.effect().apply(tail)).orElse(NO_CUT),
                        bound -> listener.accept(bounds(bound)))
                .run()
                .map(priced -> new PartsResult(
                        bounds(priced.bound()),
                        structure,
                        prices(parts, priced),
                        Optional.of(new Assembly(tables, priced).policy()),
                        Optional.empty()))
                .orElseGet(this::unsolved);
    }

    private double tail(Tails tails) {
        Tails.Cut usual = tails.effect().apply(Tails.USUAL_TAIL);
        Meaning meaning = Meaning.of(criterion);
        double steps = meaning.discounts() ? 1 + 1 / meaning.discountRate() : Math.max(1, criterion.stages());
        return Math.min(1e-18, Tails.USUAL_TAIL * TAIL_EFFECT / (usual.mass() * usual.payoffRange() * steps));
    }

    private Expression terminal() {
        return Optional.ofNullable(Meaning.of(criterion).finite())
                .map(Criterion.FiniteHorizon::terminalValues)
                .map(Either::first)
                .map(Either::second)
                .map(
                        text -> new StateFormulas(model, limits)
                                .withoutLabels(text)
                                .orElseThrow(
                                        () -> new NoBound(
                                                "'terminalValues' reads a label, which cannot be split among the parts. Write its condition out.")))
                .orElse(Build.number(0));
    }

    private Bounds bounds(double leastCost) {
        return new Bounds(leastCost, Double.POSITIVE_INFINITY).signed(model.objective());
    }

    private static Map<String, Double> prices(Decomposition parts, Priced priced) {
        Map<String, Double> prices = new LinkedHashMap<>();
        IntStream.range(0, parts.budgets.size())
                .forEach(i -> prices.put("budget " + (i + 1), priced.worth().getDouble(i)));
        List<SharedDecision> shared = parts.sharedDecisions();
        int first = priced.worth().size() - shared.size();
        IntStream.range(0, shared.size())
                .forEach(i -> prices.put(
                        parts.reads.formulas.names().get(shared.get(i).slot()),
                        priced.worth().getDouble(first + i)));
        prices.values().removeIf(worth -> worth.isNaN());
        return prices;
    }
}
