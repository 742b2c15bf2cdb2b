package dev.sojourn.learning;

import dev.sojourn.learning.policy.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where a search stands, as one vector: its round, its learner, the share of its budget that is used, and that learner's
 * numbers. The forms follow from the model and the seed, so they are not saved.
 */
final class SearchCheckpoint {
    private static final int HEADER = 4;

    private final List<Learner> learners;
    private final Setting setting;
    private final int length;

    record Saved(int round, Learner learner) {}

    SearchCheckpoint(List<Learner> learners, Setting setting) {
        this.learners = learners;
        this.setting = setting;
        this.length = HEADER
                + learners.stream().mapToInt(SearchCheckpoint::numbers).max().orElseThrow();
    }

    private static int numbers(Learner learner) {
        return 2 * learner.form.features().size() + learner.form.network().weights();
    }

    void saveIfDue(Learner learner, int round) {
        setting.workspace.run().checkpoint(() -> {
            double[] vector = Arrays.copyOf(
                    new double[] {round, learners.indexOf(learner), setting.budget.used(), numbers(learner)}, length);
            int at = HEADER;
            for (float[] part : parts(learner.weights())) {
                for (float number : part) {
                    vector[at++] = number;
                }
            }
            return vector;
        });
    }

    /** The learner that is returned has the saved weights. */
    Optional<Saved> restore() {
        return setting.workspace
                .run()
                .resume(length)
                .filter(vector -> vector[1] < learners.size() && vector[3] == numbers(learners.get((int) vector[1])))
                .map(vector -> {
                    Learner learner = learners.get((int) vector[1]);
                    int at = HEADER;
                    for (float[] part : parts(learner.weights())) {
                        for (int i = 0; i < part.length; i++) {
                            part[i] = (float) vector[at++];
                        }
                    }
                    setting.budget.resume(vector[2]);
                    return new Saved((int) vector[0], learner);
                });
    }

    private static List<float[]> parts(Weights weights) {
        return List.of(weights.means(), weights.scales(), weights.values());
    }
}
