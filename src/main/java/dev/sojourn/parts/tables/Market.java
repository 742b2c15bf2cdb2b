package dev.sojourn.parts.tables;

import static java.util.Objects.requireNonNull;

import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.policy.Offer;
import dev.sojourn.parts.structure.Link;
import dev.sojourn.parts.structure.Part;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The links of one context, each of which gets a price, and the parts' tariffs. The first links are those of the equations.
 *
 * <p>A shared decision adds two kinds. The parts that a value concerns must agree on taking it, and at most one value is taken.
 * The cost of a value, beyond that of the cheapest one that concerns nobody, is shared equally among its parts.
 */
public final class Market {
    public final List<Tariff> tariffs;
    /** The links whose sum must be exactly zero, so that their prices may be negative. */
    public final BitSet exact = new BitSet();
    /** For each shared decision, the link that lets it take one value, or −1 if that needs none. */
    public final IntList oneValue = new IntArrayList();

    private int links;

    /** @param numbers of the parts */
    Market(List<Choices> choices, List<Link> given, IdentityHashMap<Part, Integer> numbers, List<Offer> offers) {
        tariffs = choices.stream().map(Tariff::new).toList();
        for (Link one : given) {
            int link = open(one.exact(), 0);
            one.members()
                    .forEach(member -> tariffs.get(requireNonNull(numbers.get(member.part())))
                            .add(member.use(), link, member.factor()));
        }
        offers.forEach(this::share);
    }

    public int links() {
        return links;
    }

    /** Every link has an entry in the common part's first rate, whose use is how often the context is met. */
    private int open(boolean isExact, double constant) {
        exact.set(links, isExact);
        tariffs.get(0).add(0, links, constant);
        return links++;
    }

    private void share(Offer offer) {
        int[] read = IntStream.range(0, offer.values().length)
                .filter(value -> offer.readers(value) > 0)
                .toArray();
        OptionalDouble unread = IntStream.range(0, offer.values().length)
                .filter(value -> offer.readers(value) == 0)
                .mapToDouble(value -> offer.cost()[value])
                .min();
        tariffs.get(0).fixed[0] += unread.orElse(0);
        int single = read.length > 1 || unread.isEmpty() ? open(unread.isEmpty(), -1) : -1;
        oneValue.add(single);
        for (int value : read) {
            int leader = offer.first()[value];
            double share = 1.0 / offer.readers(value);
            for (int reader = leader; reader < offer.first()[value + 1]; reader++) {
                Tariff tariff = tariffs.get(offer.part()[reader]);
                tariff.fixed[rateOf(offer, reader)] = share * (offer.cost()[value] - unread.orElse(0));
                if (single >= 0) {
                    tariff.add(rateOf(offer, reader), single, share);
                }
                if (reader > leader) {
                    int agreement = open(true, 0);
                    tariff.add(rateOf(offer, reader), agreement, 1);
                    tariffs.get(offer.part()[leader]).add(rateOf(offer, leader), agreement, -1);
                }
            }
        }
    }

    private int rateOf(Offer offer, int reader) {
        return tariffs.get(offer.part()[reader]).rateOf(offer.place()[reader], offer.option()[reader]);
    }
}
