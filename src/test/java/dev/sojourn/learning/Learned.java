package dev.sojourn.learning;

import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.mdp.Model;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A finished job of the task 'learn', on a model that is small enough to check it against. */
record Learned(Model model, String question, Task.Outcome outcome) {
    static final String SHOP = """
            {kind: factored, constants: {low: 1, high: 6, left: stock + order - demand}, variables: {stock: {min: 0, max: 15}},
             decisions: {order: {min: 0, max: 15 - stock}}, random: {demand: {poisson: 3}},
             cost: "(order > 0 ? 4 : 0) + 0.3 * max(left, 0) + 3 * max(-left, 0)", next: {stock: "max(left, 0)"},
             rules: {reorder: {order: "stock <= low ? max(0, high - stock) : 0"}}}""";

    /** @param question the criterion, which may be empty */
    static Learned of(String model, String question, String fields) {
        Model built = Requests.anyModel(model);
        String asked = question.isEmpty() ? "priority: 0" : "criterion: " + question;
        return new Learned(built, asked, Requests.follow(built, "task: learn, " + asked + ", " + fields, null));
    }

    Result result() {
        return outcome.result();
    }

    /** The policy after a round trip through its stored form. */
    StoredPolicy stored() {
        List<byte[]> chunks = new ArrayList<>();
        return new StoredPolicy(PolicyWriter.store(outcome.found().orElseThrow(), chunks::add), chunks::get, 99);
    }

    double exactValue() {
        return Requests.follow(model, "task: evaluate, policy: {jobId: JOB}, " + question, stored())
                .result()
                .value();
    }

    double optimum() {
        return Requests.follow(model, question, null).result().value();
    }

    @SuppressWarnings("unchecked")
    List<Map<String, Object>> comparisons() {
        return (List<Map<String, Object>>) result().details().get("comparisons");
    }
}
