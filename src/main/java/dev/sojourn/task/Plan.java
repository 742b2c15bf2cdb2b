package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Shape;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one planner. It puts the features of a job around its algorithm, matches what each needs to what the model, the
 * criterion and the others leave, and words every refusal.
 *
 * @param features from the innermost out
 */
record Plan(Context context, List<Feature> features, Algorithm algorithm) {
    /**
     * @param place where a refusal points
     * @param name as the subject of a sentence
     * @param without what the user can do instead, as a command
     */
    record Feature(String place, String name, String without, Needs needs) {
        static Feature field(String field, Needs needs) {
            return new Feature(field, quote(field), "remove " + quote(field), needs);
        }
    }

    /** Why a feature cannot be granted, and what to do about it. */
    record Refusal(String place, String detail) {}

    static Plan of(Context context, Algorithm core) {
        return new Plan(context, List.of(), core);
    }

    static Plan of(Context context, Solver solver) {
        List<String> options = Registry.SOLVERS.members().contains(solver.getClass())
                ? List.copyOf(Shape.of(solver.getClass()).values(solver).keySet())
                : List.of();
        String name = "the solver " + quote(solver.name()) + (options.isEmpty() ? "" : " with " + Text.list(options));
        return of(context, solver::solve).needing(new Feature("solver", name, "use the solver 'auto'", solver.needs()));
    }

    Plan needing(Feature feature) {
        return new Plan(
                context, Stream.concat(features.stream(), Stream.of(feature)).toList(), algorithm);
    }

    /** Adds a reduction that a field of the request asks for. */
    Plan within(String field, Reduction reduction) {
        return needing(Feature.field(field, reduction.needs())).within(reduction);
    }

    /** Adds a reduction that needs nothing. */
    Plan within(Reduction reduction) {
        return new Plan(context, features, reduction.around(algorithm));
    }

    /** At most one for each feature. Where two features clash, the outer one is refused. */
    List<Refusal> refusals() {
        return IntStream.range(0, features.size())
                .mapToObj(i -> lack(features.get(i))
                        .or(() -> features.subList(0, i).stream()
                                .flatMap(inner -> clash(features.get(i), inner).stream())
                                .findFirst())
                        .map(detail -> new Refusal(features.get(i).place, detail)))
                .flatMap(Optional::stream)
                .toList();
    }

    boolean isGranted() {
        return refusals().isEmpty();
    }

    /** Reports the refusals, and returns whether there were none. */
    boolean check(Faults faults) {
        refusals().forEach(refusal -> faults.at(refusal.place).add(refusal.detail));
        return isGranted();
    }

    private Optional<String> lack(Feature feature) {
        Offer offer = new Offer(context.model(), context.criterion());
        return feature.needs.needed().stream()
                .flatMap(need -> offer.lack(need).stream()
                        .map(lack -> needs(feature, need) + " " + lack.reason() + " "
                                + sentence(lack.fix().map(fix -> fix + ", or ").orElse("") + feature.without)))
                .findFirst();
    }

    private static Optional<String> clash(Feature outer, Feature inner) {
        return denial(outer, inner)
                .or(() -> denial(inner, outer))
                .map(reason -> reason + " " + sentence(outer.without + ", or " + inner.without));
    }

    private static Optional<String> denial(Feature denier, Feature needer) {
        return needer.needs.needed().stream()
                .filter(denier.needs.denied()::contains)
                .map(need -> needs(needer, need) + " " + sentence(denier.name + " rules that out"))
                .findFirst();
    }

    private static String needs(Feature feature, Need need) {
        return sentence(feature.name + " needs " + Offer.describe(need));
    }

    private static String sentence(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    }

    /** Reports a solver that has no method for the criterion, with those that have one. */
    static void checkCriterion(Solver solver, Problem problem, Faults faults) {
        Criterion criterion = problem.criterion();
        if (solver.supports(criterion)) {
            return;
        }
        List<String> others = Registry.solvers().stream()
                .filter(other -> {
                    Faults own = new Faults();
                    other.check(problem, own);
                    return other.supports(criterion) && own.count() == 0;
                })
                .map(Solver::name)
                .toList();
        faults.at("solver")
                .at("name")
                .add("The solver " + quote(solver.name()) + " does not handle the criterion " + quote(criterion.type())
                        + (criterion.hasHorizon() ? " with a horizon" : "") + ". Use one of " + Text.list(others)
                        + ".");
    }
}
