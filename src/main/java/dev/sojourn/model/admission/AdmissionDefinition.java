package dev.sojourn.model.admission;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag("admission")
@Doc(
        "Each period, decide how many patients of each specialty to admit, so that the use of each resource stays near its target.")
public record AdmissionDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("Specialty D has the variables xD_I, one for each pattern I, and the decision aD.")
        @Size(min = 1, max = 100)
        List<Specialty> specialties,

        @Doc("What the patients use.") @Size(min = 1, max = 100)
        List<Resource> resources)
        implements ModelDefinition {
    /** Patients in one pattern, and admissions or re-entries in one period. */
    static final int MOST_PATIENTS = 10_000;

    @Doc("A specialty and its treatment patterns. Give each distribution as probabilities or as observed counts.")
    public record Specialty(
            @Doc("A name for your own use.") @Size(max = 200) @Nullable
            String name,

            @Doc("The most admissions per period.") @Range(min = 0, max = MOST_PATIENTS)
            int maxAdmissions,

            @Doc("The chance that an admitted patient starts in each pattern.") @Range(min = 0) @Nullable
            List<Double> entry,

            @Doc("In place of 'entry'.") @Range(min = 0) @Nullable
            List<Double> entryCounts,

            @Doc("For each pattern, the chance of each pattern next period and, last, of discharge.")
            @Range(min = 0)
            @Nullable
            List<List<Double>> transitions,

            @Doc("In place of 'transitions'.") @Range(min = 0) @Nullable
            List<List<Double>> transitionCounts,

            @Doc("For each pattern, a patient's use of each resource per period.")
            @Size(min = 1, max = 100)
            @Range(min = 0)
            List<List<Double>> usage,

            @Doc("Patients who return every period whatever is decided; 0 by default.")
            @Range(min = 0, max = MOST_PATIENTS)
            @Nullable
            Integer reentries,

            @Doc("The chance that one who returns starts in each pattern; as 'entry' by default.")
            @Range(min = 0)
            @Nullable
            List<Double> reentry,

            @Doc("In place of 'reentry'.") @Range(min = 0) @Nullable
            List<Double> reentryCounts) {}

    @Doc("A resource, and what it costs to miss its target.")
    public record Resource(
            @Doc("A name for your own use.") @Size(max = 200) @Nullable
            String name,

            @Doc("Units available per period.") @Range(min = 0)
            double capacity,

            @Doc("The use that is wanted.") @Range(min = 0) double target,
            @Doc("Per unit below the target.") double idleCost,
            @Doc("Per unit above the target.") double excessCost,

            @Doc("Per unit above the capacity, on top of that.")
            double overloadCost) {
        double cost(double use) {
            return (use < target ? idleCost * (target - use) : excessCost * (use - target))
                    + (use > capacity ? overloadCost * (use - capacity) : 0);
        }
    }

    @Override
    public Model build(Faults faults, Limits limits) {
        List<Ward> wards = new ArrayList<>();
        for (Specialty specialty : specialties) {
            wards.add(new Ward(
                    specialty,
                    wards.stream().mapToInt(ward -> ward.patterns).sum(),
                    resources.size(),
                    faults.at("specialties").at(wards.size())));
        }
        faults.throwIfAny();
        Hospital hospital = new Hospital(wards, resources);
        return wards.stream().anyMatch(ward -> ward.reentries > 0)
                ? new Admission(hospital, limits)
                : new ClosedAdmission(hospital, limits);
    }
}
