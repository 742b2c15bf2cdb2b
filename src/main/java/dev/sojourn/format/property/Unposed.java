package dev.sojourn.format.property;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Model;
import dev.sojourn.process.Adjustable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.PropertySource;
import dev.sojourn.process.Query;
import dev.sojourn.process.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** An imported model before a property has been asked of it. */
record Unposed(Checkable checkable, Adjustable adjusted, PropertyFile file) implements PropertySource {
    static final String SEVERAL_STARTS =
            "The model has several initial states. Say which value you mean, with a property such as filter(max, R=? [F \"done\"], \"init\").";

    static Optional<Query.States> severalStarts(Checkable checkable) {
        return DecisionProcess.of(checkable.paying().apply(-1)).region().severalStarts();
    }

    /** A model that {@link #process} gave, with a file of properties. */
    static DecisionProcess beside(Model model, PropertyFile properties) {
        Unposed plain = (Unposed) Source.of(model).properties().orElseThrow();
        return new Unposed(plain.checkable, plain.adjusted, properties).process();
    }

    /** The model as a job without a property sees it. */
    DecisionProcess process() {
        String warning = checkable.rewards().isEmpty()
                ? "The model has no rewards, so a job without a 'property' can only ask for a probability."
                : "A job without a 'property' maximises the first reward structure.";
        return DecisionProcess.of(checkable.paying().apply(checkable.rewards().isEmpty() ? -1 : 0))
                .asking(plain -> plain.warning(List.of(), List.of(warning)))
                .from(Source.PLAIN.withProperties(this).withConstants(this::with));
    }

    private DecisionProcess with(Map<String, JsonNode> constants, Faults faults) {
        Map<String, JsonNode> own = file.leavesToModel(constants);
        return beside(own.isEmpty() ? process() : adjusted.with(own, faults), file.with(constants));
    }

    @Override
    public DecisionProcess posing(String property, Faults faults) {
        return new Property(checkable, file, property, faults).read();
    }

    @Override
    public Map<String, String> texts() {
        return file.properties();
    }

    @Override
    public void checkWithoutOne(Faults faults) {
        if (severalStarts(checkable).isPresent()) {
            faults.add(SEVERAL_STARTS);
        }
    }
}
