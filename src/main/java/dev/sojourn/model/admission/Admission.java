package dev.sojourn.model.admission;

import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Greedy;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The model of an {@link AdmissionDefinition}. The discharged affect nothing, so the state leaves them out. */
class Admission implements Model {
    final Hospital hospital;
    private final Limits limits;
    private final Grid states;
    private final Grid actions;

    Admission(Hospital hospital, Limits limits) {
        this.hospital = hospital;
        this.limits = limits;
        this.states = new Grid(IntStream.range(0, hospital.wards.length)
                .boxed()
                .flatMap(d -> IntStream.range(0, hospital.wards[d].patterns)
                        .mapToObj(
                                i -> Variable.of("x" + (d + 1) + "_" + (i + 1), 0, AdmissionDefinition.MOST_PATIENTS)))
                .toList());
        this.actions = Grid.numbered("a", List.of(hospital.wards), ward -> 0, ward -> ward.maxAdmissions);
    }

    @Override
    public Objective objective() {
        return Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return Time.DISCRETE;
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space actions() {
        return actions;
    }

    @Override
    public int[] initialState() {
        return new int[states.dimension()];
    }

    @Override
    public Simulator simulator() {
        return new AdmissionSimulator(this, hospital);
    }

    @Override
    public String whyNotEnumerable() {
        return "With re-entries, the number of patients has no bound.";
    }

    @Override
    public Map<String, Policy> rules() {
        Map<String, Policy> rules = new LinkedHashMap<>();
        rules.put("incremental-greedy", () -> new IncrementalGreedy(hospital));
        rules.put(
                "mean-greedy",
                Remembered.of(
                        () -> new Greedy(this, limits, (at, action, seed) -> hospital.costOfMean(at.state(), action))));
        rules.put("greedy", Remembered.of(Greedy.immediate(this, limits)));
        return rules;
    }

    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        Map<String, ToDoubleBiFunction<int[], int[]>> measures = new LinkedHashMap<>();
        List<Ward> wards = List.of(hospital.wards);
        IntStream.range(0, hospital.resources.length)
                .forEach(j -> measures.put("resource" + (j + 1), (state, action) -> hospital.use(state, j)));
        IntStream.range(0, wards.stream().mapToInt(ward -> ward.patterns).max().orElseThrow())
                .forEach(i -> measures.put(
                        "pattern" + (i + 1),
                        (state, action) -> wards.stream()
                                .filter(ward -> i < ward.patterns)
                                .mapToInt(ward -> state[ward.first + i])
                                .sum()));
        IntStream.range(0, wards.size())
                .forEach(d -> measures.put(
                        "specialty" + (d + 1),
                        (state, action) -> Arrays.stream(
                                        state, wards.get(d).first, wards.get(d).first + wards.get(d).patterns)
                                .sum()));
        measures.put("patients", (state, action) -> Arrays.stream(state).sum());
        IntStream.range(0, wards.size())
                .forEach(d -> measures.put("admissions" + (d + 1), (state, action) -> action[d]));
        measures.put("admissions", (state, action) -> Arrays.stream(action).sum());
        return measures;
    }

    @Override
    public List<String> warnings() {
        return IntStream.range(0, hospital.grids.length)
                .filter(j -> hospital.grids[j].error() > 0)
                .mapToObj(j -> {
                    AdmissionDefinition.Resource resource = hospital.resources[j];
                    double slope = Math.max(Math.abs(resource.idleCost()), Math.abs(resource.excessCost()))
                            + Math.abs(resource.overloadCost());
                    return "The uses of resource " + (j + 1)
                            + " have no common unit, so expected costs round them to multiples of "
                            + Text.number(hospital.grids[j].unit()) + ". A period's cost is off by at most "
                            + Text.number(slope * hospital.grids[j].error())
                            + " per patient, which any bounds leave out.";
                })
                .toList();
    }
}
