package dev.sojourn.format.explicit;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.ModelDefinition;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Storm's direct encoding: a header of {@code @} entries, then states, their actions, and the outcomes of each. */
public final class DrnFormat implements Format {
    private static final Pattern START = Pattern.compile("(?m)^[ \\t]*+@type\\b");

    /** A number or name, perhaps rewards in square brackets, and the rest. */
    private static final Pattern ENTRY =
            Pattern.compile("(?s)(state|action)\\s++([^\\s\\[]++)\\s*+(?:\\[([^\\[\\]]*+)])?(.*)");

    private static final Pattern LABEL = Pattern.compile("\"([^\"]*+)\"|\\S++");

    @Override
    public String tag() {
        return "drn";
    }

    @Override
    public boolean recognises(ModelSource source) {
        return source.first().extension().equals("drn")
                || START.matcher(source.first().head()).find();
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        SourceFile file = source.only(tag());
        Listing listing = new Listing(file);
        Lines.read(file, lines -> {
            header(lines, listing);
            body(lines, listing);
        });
        listing.checkTransitions();
        return listing.finish(tag(), null);
    }

    private static void header(Lines lines, Listing listing) throws IOException {
        String section = "";
        while (lines.next() && !lines.text().equals("@model")) {
            String text = lines.text();
            if (text.startsWith("@type")) {
                if (!text.matches("(?i)@type\\s*:\\s*(mdp|dtmc)")) {
                    throw lines.fault(quote(text) + " is not supported. Only the types MDP and DTMC are.");
                }
                listing.isChain = text.toLowerCase(Locale.ROOT).endsWith("dtmc");
            } else if (text.startsWith("@") || text.startsWith("//")) {
                section = text.startsWith("@") ? text : section;
            } else if (section.equals("@reward_models")) {
                lines.words().forEach(name -> listing.structures.add(new Listing.Structure(name)));
            } else if (section.equals("@nr_states")) {
                listing.announce(text, lines);
            } else if (!section.equals("@nr_choices")) {
                throw lines.fault(quote(text) + " under " + quote(section)
                        + " is not supported. Export the model with plain numbers, and no parameters or placeholders.");
            }
        }
        if (lines.text().isEmpty() || listing.states() == 0) {
            throw lines.fault("The header is incomplete. It needs @type, @nr_states and @model.");
        }
    }

    private static void body(Lines lines, Listing listing) throws IOException {
        int state = -1;
        int number = 0;
        int choice = -1;
        while (lines.next()) {
            String text = lines.text();
            int colon = text.indexOf(':');
            if (text.startsWith("//")) {
                continue;
            } else if (choice >= 0 && colon > 0 && Character.isDigit(text.charAt(0))) {
                listing.addOutcome(
                        choice,
                        lines.index(text.substring(0, colon).strip(), listing.bound),
                        text.substring(colon + 1).strip(),
                        lines);
                continue;
            }
            Matcher entry = ENTRY.matcher(text);
            if (entry.matches()
                    && entry.group(1).equals("state")
                    && lines.index(entry.group(2), listing.bound) == state + 1
                    && state < listing.choices()) {
                describe(++state, entry, lines, listing);
                number = 0;
                choice = -1;
            } else if (entry.matches()
                    && entry.group(1).equals("action")
                    && state >= 0
                    && entry.group(4).isBlank()
                    && !(listing.isChain && number > 0)) {
                choice = listing.addChoice(
                        state, number++, entry.group(2).equals("__NOLABEL__") ? "" : entry.group(2), lines.number());
                double[] rewards = rewards(entry, lines, listing);
                for (int i = 0; i < rewards.length; i++) {
                    listing.structures.get(i).add(choice, rewards[i]);
                }
            } else {
                throw lines.fault("Expected 'state " + (state + 1)
                        + "', an action, or 'successor : probability', but found " + quote(text) + ".");
            }
        }
        if (state + 1 < listing.states()) {
            throw lines.fault("The header announces " + listing.states() + " states, but there are " + (state + 1)
                    + ". Export the file again.");
        }
    }

    private static void describe(int state, Matcher entry, Lines lines, Listing listing) {
        double[] rewards = rewards(entry, lines, listing);
        for (int i = 0; i < rewards.length; i++) {
            if (rewards[i] != 0) {
                listing.structures.get(i).ofState().put(state, rewards[i]);
            }
        }
        if (entry.group(4).matches("(?s)\\s*[\\[!{].*")) {
            throw lines.fault(quote(entry.group(4).strip())
                    + " is not supported. Export the model without exit rates, observations or intervals.");
        }
        LABEL.matcher(entry.group(4))
                .results()
                .forEach(label -> listing.label(requireNonNullElse(label.group(1), label.group()), state));
    }

    /** A structure without a name leaves its line in the header empty, and first shows here. */
    private static double[] rewards(Matcher entry, Lines lines, Listing listing) {
        String listed = requireNonNullElse(entry.group(3), "");
        double[] rewards = listed.isBlank()
                ? new double[0]
                : Arrays.stream(listed.split(",", -1))
                        .mapToDouble(reward -> lines.real(reward.strip()))
                        .toArray();
        if (rewards.length == 1 && listing.structures.isEmpty()) {
            listing.structures.add(new Listing.Structure(""));
        } else if (rewards.length > 0 && rewards.length != listing.structures.size()) {
            throw lines.fault("There are " + rewards.length + " rewards for " + listing.structures.size()
                    + " reward models. Give one for each, and name them all.");
        }
        return rewards;
    }
}
