package dev.sojourn.model.admission;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.ProductModel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A hospital without re-entries. Admissions stop when it is full, so its states can be listed; its wards are its parts. */
final class ClosedAdmission extends Admission implements ProductModel {
    private final Limits limits;

    /** The ways in which a ward's patterns can be filled, one after another, and the chance of each. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Outcomes(int[] patients, double[] chances) {}

    ClosedAdmission(Hospital hospital, Limits limits) {
        super(hospital, limits);
        this.limits = limits;
    }

    @Override
    public boolean fillsItsSpace() {
        return false;
    }

    @Override
    public Lister choiceLister() {
        ExpectedCost cost = new ExpectedCost(hospital);
        int[] action = new int[hospital.wards.length];
        return (state, sink) -> {
            long actions = hospital.actions(state);
            if (actions > limits.decisionsPerState()) {
                throw new InvalidInputException(
                        "/model",
                        "A state has " + Text.count(actions) + " actions"
                                + Limits.exceeded("decisions-per-state", limits.decisionsPerState())
                                + " Use 'decide' or 'simulate' with the planner 'ehra'.");
            }
            for (long position = 0; position < actions; position++) {
                hospital.action(position, action);
                if (sink.choice(action) && sink.wantsPayoffs()) {
                    sink.payoff(cost.of(state, action));
                }
            }
        };
    }

    @Override
    public Mover mover() {
        Map<IntList, Outcomes> known = new HashMap<>();
        return (part, state, admissions, sink) -> {
            Ward ward = hospital.wards[part];
            IntArrayList key = new IntArrayList(state, ward.first, ward.patterns);
            key.addAll(IntList.of(admissions, part));
            Outcomes outcomes = known.computeIfAbsent(key, unseen -> outcomes(ward, state, admissions, sink));
            for (int k = 0; k < outcomes.chances().length; k++) {
                System.arraycopy(outcomes.patients(), k * ward.patterns, state, ward.first, ward.patterns);
                sink.to(state, outcomes.chances()[k]);
            }
            key.getElements(0, state, ward.first, ward.patterns);
        };
    }

    private Outcomes outcomes(Ward ward, int[] state, int admissions, ChoiceSink sink) {
        Map<IntList, Double> filled = Map.of(IntList.of(new int[ward.patterns]), 1.0);
        for (int source = 0; source < ward.moves.length; source++) {
            for (int patient = ward.patients(source, state, admissions); patient > 0; patient--) {
                sink.checkStillWanted();
                filled = withPatient(filled, ward.moves[source]);
            }
        }
        return new Outcomes(
                filled.keySet().stream().flatMapToInt(IntList::intStream).toArray(),
                filled.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private Map<IntList, Double> withPatient(Map<IntList, Double> filled, double[] chances) {
        Map<IntList, Double> more = new LinkedHashMap<>();
        filled.forEach((patients, chance) -> IntStream.range(0, chances.length)
                .filter(to -> chances[to] > 0)
                .forEach(to -> {
                    IntList after = new IntArrayList(patients);
                    if (to < after.size() && after.set(to, after.getInt(to) + 1) == AdmissionDefinition.MOST_PATIENTS) {
                        throw tooMany("A pattern can fill beyond " + Text.count(AdmissionDefinition.MOST_PATIENTS)
                                + " patients.");
                    }
                    more.merge(after, chance * chances[to], Double::sum);
                }));
        if (more.size() > limits.outcomesPerDecision()) {
            throw tooMany("A specialty has more outcomes"
                    + Limits.exceeded("outcomes-per-decision", limits.outcomesPerDecision()));
        }
        return more;
    }

    private static InvalidInputException tooMany(String what) {
        return new InvalidInputException(
                "/model",
                what + " The states cannot be listed: use 'decide' or 'simulate' with a planner such as 'ehra'.");
    }
}
