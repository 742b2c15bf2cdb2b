package dev.sojourn.format.explicit;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.ModelDefinition;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code .tra} file, perhaps with labels, variables and rewards. PRISM's starts with its sizes, and Storm's with its type. */
public enum ExplicitFormat implements Format {
    PRISM_EXPLICIT,
    STORM_EXPLICIT;

    private static final Pattern OTHER_TYPE = Pattern.compile("(?i)#\\s*Transitions\\s*\\((?!MDP\\)|DTMC\\))(\\w+)\\)");

    @Override
    public String tag() {
        return Union.tagOf(this);
    }

    @Override
    public boolean recognises(ModelSource source) {
        SourceFile file = transitions(source);
        List<String> start = file.head()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(2)
                .toList();
        boolean listed = file.extension().matches("tra|lab|sta|[st]?rew")
                || (start.size() == 2
                        && start.get(0).matches("(?i)[a-z]+|\\d+\\s+\\d+(\\s+\\d+)?")
                        && start.get(1).matches("\\d+\\s+\\d+\\s+[\\d.].*"));
        return listed
                && (this == STORM_EXPLICIT) == (!start.isEmpty() && start.get(0).matches("(?i)[a-z]+"));
    }

    private static SourceFile transitions(ModelSource source) {
        return source.files().stream()
                .filter(file -> file.extension().equals("tra"))
                .findFirst()
                .orElse(source.first());
    }

    @Override
    public ModelDefinition read(ModelSource source) {
        source.withoutConstants(tag());
        SourceFile transitions = transitions(source);
        if (transitions.extension().matches("lab|sta|[st]?rew")) {
            throw transitions.malformed(0, 0, "The transitions are missing. Send the .tra file too, in the same form.");
        }
        Map<String, SourceFile> single = new HashMap<>();
        List<SourceFile> rewards = new ArrayList<>();
        source.files().stream().filter(file -> !file.equals(transitions)).forEach(file -> {
            if (file.extension().matches("[st]?rew")) {
                rewards.add(file);
            } else if (!file.extension().matches("lab|sta") || single.put(file.extension(), file) != null) {
                throw file.malformed(
                        0,
                        0,
                        "This file has no place here. Send one .tra, at most one .lab and one .sta, and any .srew, .trew or .rew files.");
            }
        });
        Listing listing = new Listing(transitions);
        Lines.read(transitions, lines -> {
            int announced = header(lines, listing);
            RewardFiles rewarded = new RewardFiles(rewards, listing, this == PRISM_EXPLICIT);
            int read = rows(lines, listing, rewarded);
            if (announced >= 0 && announced != read) {
                throw lines.fault("The header announces " + announced + " transitions, but there are " + read
                        + ". Export the file again, with one transition per line.");
            }
            listing.checkTransitions();
            rewarded.checkAllCollected();
        });
        Optional.ofNullable(single.get("lab")).ifPresent(file -> LabelFile.read(file, listing));
        SourceFile variables = single.get("sta");
        return listing.finish(tag(), variables == null ? null : new Valuations(variables, listing.states()));
    }

    /** Returns the number of transitions that it announces, or -1. */
    private int header(Lines lines, Listing listing) throws IOException {
        while (lines.next() && lines.text().startsWith("#")) {
            Matcher other = OTHER_TYPE.matcher(lines.text());
            if (other.matches()) {
                throw lines.fault(
                        "The model type " + quote(other.group(1)) + " is not supported. Only MDP and DTMC are.");
            }
        }
        if (this == STORM_EXPLICIT) {
            if (!lines.text().matches("(?i)mdp|dtmc")) {
                throw lines.fault(
                        "The model type " + quote(lines.text()) + " is not supported. Only 'mdp' and 'dtmc' are.");
            }
            listing.isChain = lines.text().equalsIgnoreCase("dtmc");
            return -1;
        }
        List<String> sizes = lines.words(2, 1, "the numbers of states, choices and transitions");
        listing.isChain = sizes.size() == 2;
        listing.announce(sizes.get(0), lines);
        return lines.index(sizes.get(sizes.size() - 1), Integer.MAX_VALUE);
    }

    private static int rows(Lines lines, Listing listing, RewardFiles rewards) throws IOException {
        Long2IntOpenHashMap choices = new Long2IntOpenHashMap();
        int width = listing.isChain ? 3 : 4;
        int read = 0;
        for (; lines.nextData(); read++) {
            List<String> words = lines.words(
                    width,
                    1,
                    listing.isChain
                            ? "'state successor probability'"
                            : "'state choice successor probability', and perhaps an action");
            int state = lines.index(words.get(0), listing.bound);
            int number = listing.isChain ? 0 : lines.index(words.get(1), Integer.MAX_VALUE);
            long key = ((long) state << 32) | number;
            if (!choices.containsKey(key)) {
                choices.put(
                        key,
                        listing.addChoice(
                                state,
                                number,
                                words.size() > width && !listing.isChain ? words.get(width) : "",
                                lines.number()));
            }
            int successor = lines.index(words.get(width - 2), listing.bound);
            rewards.collect(
                    key,
                    choices.get(key),
                    successor,
                    listing.addOutcome(choices.get(key), successor, words.get(width - 1), lines));
        }
        return read;
    }
}
