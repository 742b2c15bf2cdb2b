package dev.sojourn.model;

import dev.sojourn.input.Union;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.model.admission.AdmissionDefinition;
import dev.sojourn.model.arrays.ArraysDefinition;
import dev.sojourn.model.dispatch.DispatchDefinition;
import dev.sojourn.model.factored.FactoredDefinition;
import dev.sojourn.model.inventory.InventoryDefinition;
import dev.sojourn.model.pool.ServerPoolDefinition;
import dev.sojourn.model.routing.RoutingDefinition;
import dev.sojourn.model.setup.SetupProductionDefinition;
import dev.sojourn.model.tabular.TabularDefinition;
import java.util.List;

/** Every kind of model that a definition can name. */
public final class ModelKinds {
    public static final Union<ModelDefinition> ALL = new Union<>(
            ModelDefinition.class,
            "kind",
            List.of(
                    TabularDefinition.class,
                    ArraysDefinition.class,
                    FactoredDefinition.class,
                    InventoryDefinition.class,
                    RoutingDefinition.class,
                    AdmissionDefinition.class,
                    DispatchDefinition.class,
                    SetupProductionDefinition.class,
                    ServerPoolDefinition.class));

    private ModelKinds() {}
}
