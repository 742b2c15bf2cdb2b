package dev.sojourn.learning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.parts.Bounding;
import dev.sojourn.parts.PartsResult;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds a policy by simulation, and says how good it is. The search, the choice among its result and the given policies, and
 * the final score each have random numbers of their own, so the score is not flattered by the choice.
 *
 * @param start the user's
 * @param rules the model's
 * @param tuning if it is given, only a rule's constants are searched
 * @param seconds the time to use
 */
public record Learning(
        Optional<Contender> start, List<Contender> rules, Optional<Tuning> tuning, OptionalDouble seconds) {
    public static final Needs NEEDS = Needs.of(Need.VARIABLES, Need.ONE_START);

    /** The shares of the budget for choosing a rule to correct, for choosing the result, and for scoring that. */
    private static final double SCREENING = 0.015;

    private static final double CHOOSING = 0.045;
    private static final double SCORING = 0.12;

    /** The policy from the parts is scored in the time of the search too, as far as that has not used it. */
    private static final double SCORING_ALONE = 0.8;

    public Solution learn(Model model, Criterion criterion, Limits limits, long seed, Workspace workspace) {
        workspace.run().progress().enter(Progress.Phase.SOLVING);
        Setting setting = new Setting(model, criterion, limits, seed, seconds, workspace);
        Notes notes = new Notes();
        setting.budget.setAside(Stream.concat(start.stream(), rules.stream())
                .distinct()
                .collect(Collectors.toMap(one -> one, one -> Measurement.extraSeconds(setting, one))));
        PartsResult parts =
                new Bounding(model, criterion, limits).run(setting.budget.forTheBound(), workspace, setting::prove);
        parts.describe(notes);
        Optional<Contender> fromParts = parts.policy()
                .filter(any -> tuning.isEmpty())
                .flatMap(found -> FromParts.contender(found, setting, notes));
        List<Contender> given = Stream.of(start.stream(), fromParts.stream(), rules.stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        setting.budget.beginSearch();
        Optional<Tuned> tuned = tuning.map(search -> search.run(setting));
        Contender chosen = tuned.map(Tuned::contender).orElseGet(() -> learnedOrGiven(setting, fromParts, notes));
        tuned.ifPresent(found -> notes.detail("constants", found.constants()));
        Optional<StopReason> early = Optional.ofNullable(workspace.run().limitReached());
        Verdict verdict = new Verdict(setting, chosen, parts, notes);
        long fresh = Chance.branch(seed, 3);
        // A slow rule is measured apart, or it would leave the returned policy's own value few runs to rest on.
        Map<Boolean, List<Contender>> apart = given.stream()
                .collect(Collectors.partitioningBy(
                        other -> setting.budget.isSlow(other) && !setting.budget.isSlow(chosen)));
        Optional<Scores> scores = verdict.compare(
                requireNonNull(apart.get(false)),
                fresh,
                fromParts.isPresent() && (seconds.isPresent() || FromParts.standsAlone(model))
                        ? SCORING_ALONE
                        : SCORING);
        if (!requireNonNull(apart.get(true)).isEmpty()) {
            verdict.compare(requireNonNull(apart.get(true)), fresh, seconds.isPresent() ? 0 : SCORING);
        }
        return verdict.solution(
                scores,
                tuned.flatMap(Tuned::exact),
                early.orElse(requireNonNullElse(workspace.run().interruption(), StopReason.CONVERGED)));
    }

    /** The start comes first, so that it stands unless something is seen to beat it. */
    private Contender learnedOrGiven(Setting setting, Optional<Contender> fromParts, Notes notes) {
        setting.budget.limitSearch(fromParts.isPresent());
        Optional<Learner> trained = fromParts.isEmpty()
                ? Optional.of(train(setting, Optional.empty()))
                : FromParts.beside(setting, notes, () -> train(setting, fromParts.flatMap(Contender::function)));
        Optional<Contender> learned = trained.map(learner -> Contender.of("learned", learner.policy()));
        List<Contender> all = Stream.of(start.stream(), fromParts.stream(), learned.stream(), rules.stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        Contender best = best(setting, all, Chance.branch(setting.seed, 2), CHOOSING);
        if (learned.equals(Optional.of(best))) {
            notes.detail("network", trained.orElseThrow().description);
        }
        return best;
    }

    private Learner train(Setting setting, Optional<FunctionPolicy> fromParts) {
        Optional<FunctionPolicy> given = start.flatMap(Contender::function).filter(policy -> !policy.draws());
        // A slow rule would leave a network that corrects it no time to learn.
        List<Contender> steady = rules.stream()
                .filter(rule -> !rule.policy().draws() && setting.budget.shareOf(rule) == 0)
                .toList();
        Optional<FunctionPolicy> rule = given.filter(
                        policy -> policy.function().form().isBareRule())
                .or(() -> steady.isEmpty()
                        ? Optional.empty()
                        : best(setting, steady, Chance.branch(setting.seed, 4), SCREENING)
                                .function());
        List<Learner> learners = new ArrayList<>();
        given.filter(policy -> !policy.function().form().isBareRule())
                .ifPresent(earlier -> learners.add(new Learner(
                        setting,
                        "The network of the start, trained further.",
                        earlier.function().form(),
                        Optional.of(earlier),
                        earlier.function().weights())));
        learners.addAll(new Candidates(setting, rule).all());
        return new NetworkSearch(
                        setting,
                        learners,
                        fromParts.map(parts -> new Candidates(setting, Optional.of(parts)).correcting()))
                .run();
    }

    /** Each meets the best so far. One that is too slow to be measured in the time cannot win, but is not beaten if it is first. */
    private static Contender best(Setting setting, List<Contender> all, long seed, double share) {
        Contender best = all.get(0);
        for (Contender other : all.subList(1, all.size())) {
            best = Measurement.of(setting, List.of(best, other), seed, share / (all.size() - 1))
                            .filter(scores -> scores.favoursSecond(setting.aim))
                            .isPresent()
                    ? other
                    : best;
        }
        return best;
    }
}
