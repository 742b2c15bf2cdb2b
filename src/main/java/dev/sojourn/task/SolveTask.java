package dev.sojourn.task;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Region;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Preparing;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.constraint.Constraints;
import dev.sojourn.solver.constraint.Limit;
import dev.sojourn.solver.evaluation.PolicyMeasures;
import dev.sojourn.solver.evaluation.SamplingError;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.solver.tails.TailCut;
import dev.sojourn.solver.truncation.Truncation;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds an optimal policy. */
final class SolveTask implements Task {
    private static final int FEW_STATES = 2000;

    private final TaskRequest.Solve request;
    private final WorkerCount workers;
    private final Problem problem;
    private final Plan plan;

    SolveTask(Context context, TaskRequest.Solve request, Faults faults) {
        this.request = request;
        Optional<Truncation> truncation =
                request.truncation().map(options -> truncation(options, context, faults.at("truncation")));
        List<Limit> limits = context.limitsOn(request.constraints(), faults.at("constraints"));
        Plan alone = plan(context, request, truncation, limits);
        workers = WorkerCount.of(request.workers(), alone, faults.at("workers"));
        Set<String> measures = new LinkedHashSet<>(
                request.measures() ? context.model().measures().keySet() : Set.of());
        limits.forEach(limit -> measures.add(limit.measure()));
        plan = workers.sharing(alone)
                .within(new PolicyMeasures(measures))
                .within(new Preparing(new PolicyIteration()::solve))
                .within(TailCut.REDUCTION)
                .within(new SamplingError(true));
        boolean granted = plan.check(faults);
        Problem asked = context.problem(workers.isShareable() ? model -> Optional.empty() : this::statesListed, faults);
        // Limits mix policies, and so need each of them in full.
        Problem cold =
                context.request().keep() == JobRequest.Keep.NOTHING && limits.isEmpty() ? asked.withoutPolicy() : asked;
        Plan.checkCriterion(request.solver(), cold, faults);
        request.solver().check(truncation.isPresent() ? ofUnknownSize(cold) : cold, faults.at("solver"));
        truncation.filter(any -> granted).ifPresent(cut -> cut.check(cold, faults.at("truncation")));
        problem = request.warmStart()
                .map(start -> warm(cold, context, start, faults.at("warmStart")))
                .orElse(cold);
    }

    /** The plan on one worker. */
    private static Plan plan(
            Context context, TaskRequest.Solve request, Optional<Truncation> truncation, List<Limit> limits) {
        Plan solved = Plan.of(context, request.solver());
        Plan cut = truncation.map(given -> solved.within("truncation", given)).orElse(solved);
        Plan limited = limits.isEmpty() ? cut : cut.within("constraints", new Constraints(limits));
        return request.warmStart().isEmpty()
                ? limited
                : limited.needing(Plan.Feature.field("warmStart", Needs.of(Need.ITERATION)));
    }

    static String waysToFit(Context context, TaskRequest.Solve request) {
        if (request.truncation().isPresent() || !(context.model() instanceof EnumerableModel)) {
            return "";
        }
        List<Limit> limits = context.limitsOn(request.constraints(), new Faults());
        boolean truncates = plan(context, request, Optional.of(new Truncation(null, null, null, true)), limits)
                .isGranted();
        boolean shares =
                request.workers().isEmpty() && WorkerCount.couldHold(plan(context, request, Optional.empty(), limits));
        return (truncates
                        ? " So does 'solve' with 'truncation'"
                                + (request.workers().isEmpty() ? "." : " in place of 'workers'.")
                        : "")
                + (shares ? " If the service runs a cluster, 'workers' can share the states among its workers." : "");
    }

    private static Truncation truncation(JobRequest.Truncation options, Context context, Faults faults) {
        Policy beyond =
                options.beyond() == null ? null : context.trial().resolve(options.beyond(), false, faults.at("beyond"));
        if (beyond != null && beyond.draws()) {
            faults.at("beyond")
                    .add(
                            "This policy draws at random or plans ahead. Give a rule, which always takes the same action in a state.");
        }
        return new Truncation(
                options.levels() == null ? null : options.levels().first(),
                options.lyapunov(),
                beyond,
                !Boolean.FALSE.equals(options.prove()));
    }

    /** What a solver is given of a truncated model. */
    private static Problem ofUnknownSize(Problem whole) {
        DecisionProcess process = whole.process();
        return whole.with(process.over(Region.reachableFrom(process.initialState(), process.states())));
    }

    private static Problem warm(Problem cold, Context context, JobRequest.WarmStart start, Faults faults) {
        return cold.startingFrom(new FittedPolicy(
                        context.policy(Policies.pinned(start.jobId(), faults), faults.at("jobId")),
                        cold.model(),
                        faults.at("jobId"))
                .guess());
    }

    private Optional<BigInteger> statesListed(EnumerableModel model) {
        return request.truncation().isPresent()
                ? Optional.empty()
                : request.solver().statesListed(model);
    }

    @Override
    public Outcome run(Workspace workspace) {
        Solution solution = plan.algorithm().solve(problem, workspace);
        return new Outcome(
                Results.of(
                        solution,
                        problem.model(),
                        workspace.run(),
                        !solution.measures().isEmpty()),
                Optional.of(solution.found()));
    }

    @Override
    public long states() {
        return statesListed(problem.model()).map(BigInteger::longValue).orElse(0L);
    }

    @Override
    public boolean isShareable() {
        return workers.isShareable();
    }

    /** The rows of a block are always listed. */
    @Override
    public long bytes() {
        return !workers.isInsisted()
                        && problem.process().dynamics().factorisation().isPresent()
                        && problem.model().time() == Time.DISCRETE
                ? (NumberedProblem.BYTES_PER_SWEPT_STATE + 12L) * states()
                : Task.super.bytes();
    }

    @Override
    public boolean isShort() {
        return request.solver().equals(new Auto())
                && request.constraints().isEmpty()
                && !workers.isInsisted()
                && states() > 0
                && states() <= FEW_STATES
                && !problem.criterion().hasHorizon();
    }
}
