package dev.sojourn.process;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.ListedSimulator;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.mdp.Simulator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What each choice pays and where it leads. It can always be listed. The other two forms say the same in a way that is
 * quicker to solve.
 */
public record Dynamics(
        Supplier<EnumerableModel.Lister> listers,
        Function<EnumerableModel, Simulator> simulators,
        Optional<Product> product,
        Optional<Factorisation> factorisation) {
    /** The form of a {@link ProductModel}: choices without outcomes, and the outcomes of one part at a time. */
    public record Product(Supplier<EnumerableModel.Lister> choices, Supplier<ProductModel.Mover> movers) {}

    static Dynamics of(EnumerableModel model) {
        return new Dynamics(
                model::lister,
                process -> model.simulator(),
                model instanceof ProductModel parts
                        ? Optional.of(new Product(parts::choiceLister, parts::mover))
                        : Optional.empty(),
                Optional.empty());
    }

    static Dynamics listed(Supplier<EnumerableModel.Lister> listers) {
        return new Dynamics(listers, ListedSimulator::new, Optional.empty(), Optional.empty());
    }

    public Dynamics factorised(Factorisation equations) {
        return new Dynamics(listers, simulators, product, Optional.of(equations));
    }

    Dynamics simulatedByListing() {
        return new Dynamics(listers, ListedSimulator::new, product, factorisation);
    }

    Dynamics paying(Payoff payoff, Model model) {
        UnaryOperator<Supplier<EnumerableModel.Lister>> priced =
                plain -> () -> new PricedLister(plain.get(), payoff, model);
        return new Dynamics(
                priced.apply(listers),
                ListedSimulator::new,
                product.map(parts -> new Product(priced.apply(parts.choices), parts.movers)),
                factorisation.filter(any -> payoff.figures().isEmpty()).map(equations -> equations.paying(payoff)));
    }

    Dynamics within(Grid box) {
        return new Dynamics(
                () -> new ProjectingLister(listers.get(), box),
                ListedSimulator::new,
                Optional.empty(),
                factorisation.map(equations -> equations.within(box)));
    }
}
