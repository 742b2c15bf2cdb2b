package dev.sojourn.format.property;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.internal.Adjustable;
import dev.sojourn.mdp.internal.Query;
import dev.sojourn.mdp.internal.SeveralStarts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An imported model as a job without a property sees it. */
final class Unposed extends ForwardingModel implements Adjustable, Query.Offering {
    static final String SEVERAL_STARTS =
            "The model has several initial states. Say which value you mean, with a property such as filter(max, R=? [F \"done\"], \"init\").";

    private final Checkable checkable;
    private final Adjustable adjusted;
    private final PropertyFile file;

    Unposed(Checkable checkable, Adjustable adjusted, PropertyFile file) {
        super(checkable.paying().apply(checkable.rewards().isEmpty() ? -1 : 0));
        this.checkable = checkable;
        this.adjusted = adjusted;
        this.file = file;
    }

    static Query.@Nullable States severalStarts(Checkable checkable) {
        return checkable.paying().apply(-1) instanceof SeveralStarts several ? several.starts() : null;
    }

    Unposed beside(PropertyFile properties) {
        return new Unposed(checkable, adjusted, properties);
    }

    @Override
    public Model with(Map<String, JsonNode> constants, Faults faults) {
        Map<String, JsonNode> own = file.leavesToModel(constants);
        Unposed changed = own.isEmpty() ? this : (Unposed) adjusted.with(own, faults);
        return changed.beside(file.with(constants));
    }

    @Override
    public Model posing(String property, Faults faults) {
        return new Property(checkable, file, property, faults).read();
    }

    @Override
    public Map<String, String> properties() {
        return file.properties();
    }

    @Override
    public void check(Criterion criterion, Faults faults) {
        if (severalStarts(checkable) != null) {
            faults.add(SEVERAL_STARTS);
        }
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(
                        super.warnings().stream(),
                        Stream.of(
                                checkable.rewards().isEmpty()
                                        ? "The model has no rewards, so a job without a 'property' can only ask for a probability."
                                        : "A job without a 'property' maximises the first reward structure."))
                .toList();
    }
}
