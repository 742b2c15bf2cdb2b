package dev.sojourn.bench;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import tools.jackson.databind.node.ObjectNode;

/** Models as users write them: a few equations with random values. */
enum Equational {
    LOST_SALES("Lost sales, lead time 6", example("lost-sales", "{lead: 6, top: 40}"), 1),
    PERISHABLE_4("Perishable, life 4, lead time 2", example("perishable", "{life: 4, lead: 2}"), 0.99),
    TWO_PRODUCTS("Two products with seasons", """
            {kind: factored,
             constants: {mean: [[5, 3, 1.5, 3], [3, 3, 4, 3]], 'net[p in 0..1]': 'held[p] + bought[p] - asked[p]'},
             variables: {quarter: {min: 0, max: 3}, 'held[p in 0..1]': {min: 0, max: 15}},
             decisions: {'bought[p in 0..1]': {min: 0, max: '15 - held[p]'}},
             random: {'asked[p in 0..1]': {poisson: 'mean[p][quarter]'}, passes: {binomial: [1, 1 / 13]}},
             cost: '(sum(p in 0..1, bought[p]) > 0 ? 8 : 0) + sum(p in 0..1, 0.3 * max(net[p], 0) + 2 * max(-net[p], 0))',
             next: {quarter: (quarter + passes) % 4, 'held[p in 0..1]': 'max(net[p], 0)'}}""", 1),
    SAVINGS("Savings, 1,000 levels of wealth", """
            {kind: factored,
             constants: {spent: (1.01 * assets - kept) / 200 + exp(0.08 * (wage - 10))},
             variables: {assets: {min: 0, max: 999}, wage: {min: 0, max: 20}},
             decisions: {kept: {min: 0, max: 999}}, allowed: spent > 0.00123,
             random: {seed: {binomial: [6, 0.65 - 0.015 * wage]}},
             reward: log(spent), next: {assets: kept, wage: 'min(20, max(0, wage + seed - 3))'}}""", 0.98),
    PERISHABLE_5("Perishable, life 5, lead time 2", example("perishable", "{life: 5, lead: 2}"), 0.99),
    MAINTENANCE("Maintenance of six parts", example("maintenance", "{parts: 6}"), 1);

    final String title;
    final String yaml;

    /** 1 stands for the average criterion. */
    final double discount;

    Equational(String title, String yaml, double discount) {
        this.title = title;
        this.yaml = yaml;
        this.discount = discount;
    }

    private static String example(String name, String constants) {
        ObjectNode model = (ObjectNode) Requests.tree(Models.example(name + ".yaml"));
        model.withObject("constants").setAll((ObjectNode) Requests.tree(constants));
        return model.toString();
    }

    String fields() {
        return discount == 1
                ? "criterion: {type: average}"
                : "criterion: {type: discounted, discount: " + discount + "}";
    }

    Criterion criterion() {
        return Requests.bind(
                Requests.tree("{" + fields() + "}").get("criterion").toString(), Criterion.class);
    }
}
