package dev.sojourn.process;

import dev.sojourn.input.Faults;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A model that model-checking properties can be asked of. */
public interface PropertySource {
    /** The properties that came with it: the text of each by its name, in the order of their file. */
    Map<String, String> texts();

    /** The process with the property's rewards, and with its meaning as the criterion. */
    DecisionProcess posing(String property, Faults faults);

    /** Reports if a job can mean nothing without a property. */
    void checkWithoutOne(Faults faults);

    default PropertySource through(UnaryOperator<DecisionProcess> change) {
        PropertySource plain = this;
        return new PropertySource() {
            @Override
            public Map<String, String> texts() {
                return plain.texts();
            }

            @Override
            public DecisionProcess posing(String property, Faults faults) {
                return change.apply(plain.posing(property, faults));
            }

            @Override
            public void checkWithoutOne(Faults faults) {
                plain.checkWithoutOne(faults);
            }
        };
    }
}
