package dev.sojourn.learning;

import static java.util.Objects.requireNonNull;

import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The forms of policy that are worth a try on a model. They follow from the model and the seed alone. */
final class Candidates {
    private static final List<Double> SHARES = List.of(0.5, 0.25, 0.75, 0.1, 0.02);
    /** A network over more features than this is too large to find without sharing, if sharing is possible. */
    private static final int MOST_DENSE_WEIGHTS = 1200;

    /** A search can end in a poor hollow, so a model with fewer forms than this tries one again from a bold start. */
    private static final int FEWEST_FORMS = 3;

    private static final double BOLDEST = 10;

    /** The boldness of a correction, which should at first change next to nothing. */
    private static final double TIMID = 0.02;

    private final Setting setting;
    private final Optional<FunctionPolicy> rule;
    private final Model model;
    private final Pilot pilot;
    private final Map<List<Boolean>, Features> features = new HashMap<>();

    Candidates(Setting setting, Optional<FunctionPolicy> rule) {
        this.setting = setting;
        this.rule = rule;
        this.model = setting.aim.model();
        this.pilot = new Pilot(setting.aim, rule.map(Policy.class::cast), setting.nextSeed(), setting.workspace.run());
    }

    List<Learner> all() {
        Heads plain = new Heads(model, Recipe.plain(0.5, false), pilot);
        double share = plain.hasQuantity() ? bestShare() : 0.5;
        List<Recipe> recipes = new ArrayList<>();
        for (boolean shared : List.of(true, false)) {
            rule.ifPresent(any -> recipes.add(new Recipe(true, 0, false, shared, plain.hasServers())));
            if (plain.hasServers()) {
                recipes.add(new Recipe(false, share, false, shared, true));
            }
            if (!shared || !plain.hasCommonSwitch()) {
                recipes.add(Recipe.plain(share, shared));
            }
            if (plain.hasQuantity() || plain.hasCommonSwitch()) {
                recipes.add(new Recipe(false, Math.min(0.6, 2 * share), true, shared, false));
            }
        }
        Map<Recipe, Form> forms = new LinkedHashMap<>();
        recipes.forEach(recipe -> form(recipe).ifPresent(form -> forms.put(recipe, form)));
        if (forms.keySet().stream().anyMatch(Recipe::shared)) {
            forms.entrySet()
                    .removeIf(entry -> !entry.getKey().shared()
                            && entry.getValue().network().weights() > MOST_DENSE_WEIGHTS);
        }
        if (plain.hasCommonSwitch() && forms.keySet().stream().anyMatch(Recipe::shared)) {
            // Without the switch, a family quickly learns to act all together, wins the race, and then gains no more.
            forms.remove(Recipe.plain(share, false));
        }
        List<Learner> all = new ArrayList<>();
        forms.forEach((recipe, form) -> all.add(learner(recipe, form)));
        if (all.size() < FEWEST_FORMS) {
            // The last is never one that corrects a rule.
            Recipe again = forms.keySet().stream()
                    .filter(recipe -> recipe.gated() && plain.hasCommonSwitch())
                    .findFirst()
                    .orElse(List.copyOf(forms.keySet()).get(forms.size() - 1));
            Learner second = learner(again, requireNonNull(forms.get(again)));
            Weights first = second.weights();
            all.add(second.scouting(seed -> first.with(
                    Initial.values(second.form.network(), Math.pow(BOLDEST, Chance.uniform(seed, -1)), seed))));
        }
        return all;
    }

    /** The one form that best suits a correction of the policy from the parts. */
    Learner correcting() {
        Form form = form(new Recipe(true, 0, false, true, false))
                .or(() -> form(new Recipe(true, 0, false, false, false)))
                .orElseThrow();
        return new Learner(
                setting,
                "A network that corrects the policy from the parts.",
                form,
                rule,
                Initial.weights(form, pilot, TIMID, setting.nextSeed()));
    }

    private Learner learner(Recipe recipe, Form form) {
        setting.workspace.run().abandonIfInterrupted();
        return new Learner(
                setting,
                recipe.describe(),
                form,
                rule,
                Initial.weights(form, pilot, recipe.corrects() ? TIMID : Initial.MILD, setting.nextSeed()));
    }

    /** The place in their ranges at which fixed quantities do best. */
    private double bestShare() {
        long seed = setting.nextSeed();
        Map<Double, Double> costs = new LinkedHashMap<>();
        for (double share : SHARES) {
            Form form = form(Recipe.plain(share, true))
                    .or(() -> form(Recipe.plain(share, false)))
                    .orElseThrow();
            double[] found = new Batches(setting, form, Optional.empty(), 1)
                    .costs(Initial.weights(form, pilot, 0, seed), seed, Math.min(setting.steps(0), 1000), 1);
            costs.put(share, Arrays.stream(found).average().orElseThrow());
        }
        return Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private Optional<Form> form(Recipe recipe) {
        Features shown = features.computeIfAbsent(
                List.of(recipe.corrects(), recipe.busy()),
                unseen -> Features.of(model, setting.aim.criterion(), pilot, recipe));
        Heads heads = new Heads(model, recipe, pilot);
        Wiring wiring = new Wiring(model, shown.names(), heads, recipe.busy());
        return (recipe.shared() ? wiring.shared() : Optional.of(wiring.dense()))
                .map(network -> new Form(
                        model.states().dimension(),
                        shown.values(),
                        network,
                        List.copyOf(heads.steps),
                        List.copyOf(heads.heads),
                        recipe.corrects(),
                        rule.filter(any -> recipe.corrects())
                                .map(given -> given.function().form().rule())
                                .orElse(List.of())));
    }
}
