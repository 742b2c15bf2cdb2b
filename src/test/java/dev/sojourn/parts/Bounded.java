package dev.sojourn.parts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.parts.tables.Allowance;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A model, and what its parts give under a criterion. */
record Bounded(Model model, String criterion, PartsResult result) {

    static Bounded of(String text, String criterion) {
        Model model = Requests.anyModel(text);
        return new Bounded(model, criterion, run(model, criterion, Run.unlimited(), bounds -> {}));
    }

    static PartsResult run(Model model, String criterion, Run run, Consumer<Bounds> listener) {
        return new Bounding(model, Requests.bind(criterion, Criterion.class), Limits.DEFAULT)
                .run(new Allowance(run, OptionalDouble.empty()), Workspace.of(run), listener);
    }

    /** As a cost, like the figures below. */
    double bound() {
        assertThat(result.noBound()).isEmpty();
        return result.bounds().signed(model.objective()).lower();
    }

    /** The proven bounds of an exact solve. */
    Bounds optimum() {
        return costs(Requests.follow(model, "tolerance: 1e-9, criterion: " + criterion, null)
                .result());
    }

    Policy policy() {
        return result.policy().orElseThrow().until(Long.MAX_VALUE);
    }

    /** The exact value of the policy, after a round trip through its stored form. */
    double policyCost() {
        PolicyFunction bare = PolicyFunction.of(
                model,
                Requests.bind(criterion, Criterion.class),
                Optional.empty(),
                Form.of(model, List.of()),
                Weights.NONE);
        List<byte[]> chunks = new ArrayList<>();
        StoredPolicy stored = new StoredPolicy(
                PolicyWriter.store(bare.asking(result.policy().orElseThrow()), chunks::add), chunks::get, 1);
        return costs(Requests.follow(model, "task: evaluate, policy: {jobId: JOB}, criterion: " + criterion, stored)
                        .result())
                .upper();
    }

    private Bounds costs(Result solved) {
        return new Bounds(solved.lower(), solved.upper()).signed(model.objective());
    }
}
