package dev.sojourn.format.explicit;

import static java.util.Objects.requireNonNull;

import dev.sojourn.format.SourceFile;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The reward files of an explicit model. They are read before its transitions, which then collect their rewards. */
final class RewardFiles {
    private static final Pattern NAMED = Pattern.compile("#\\s*Reward structure:?\\s*\"?([^\"]*)\"?");

    private final Listing listing;
    private final boolean hasHeaders;
    private final Map<String, Listing.Structure> structures = new LinkedHashMap<>();
    private final List<Part> parts = new ArrayList<>();

    /** Numbers the choices that any file rewards, so that a transition fits in one long. */
    private final Long2IntOpenHashMap choices = new Long2IntOpenHashMap();

    private record Part(
            SourceFile file, Listing.Structure structure, Long2DoubleOpenHashMap ofTransition, LongSet met) {}

    /** Files without a name inside form one structure if they are a pair, and otherwise one for each file name. */
    RewardFiles(List<SourceFile> files, Listing listing, boolean hasHeaders) {
        this.listing = listing;
        this.hasHeaders = hasHeaders;
        boolean pair = files.size() == 2 && isOfStates(files.get(0)) != isOfStates(files.get(1));
        for (SourceFile file :
                files.stream().sorted(Comparator.comparing(SourceFile::name)).toList()) {
            String name = file.head()
                    .lines()
                    .map(line -> NAMED.matcher(line.strip()))
                    .filter(Matcher::matches)
                    .map(found -> found.group(1))
                    .findFirst()
                    .orElse("");
            String stem = requireNonNull(file.name()).replaceFirst("(?i)(\\.(state|trans))?\\.[st]?rew(\\.gz)?$", "");
            Listing.Structure structure = structures.computeIfAbsent(
                    name.isEmpty() && !pair ? stem : name, key -> new Listing.Structure(key.isEmpty() ? stem : key));
            Part part = new Part(file, structure, new Long2DoubleOpenHashMap(), new LongOpenHashSet());
            parts.add(part);
            Lines.read(file, lines -> read(lines, part));
        }
        listing.structures.addAll(structures.values());
    }

    private static boolean isOfStates(SourceFile file) {
        return file.extension().equals("srew")
                || (file.extension().equals("rew")
                        && file.head()
                                .lines()
                                .map(String::strip)
                                .filter(line -> line.matches("\\d.*"))
                                .limit(1)
                                .allMatch(line -> line.split("\\s+").length == 2));
    }

    private void read(Lines lines, Part part) throws IOException {
        boolean ofStates = isOfStates(part.file());
        int width = ofStates ? 2 : listing.isChain ? 3 : 4;
        int announced = hasHeaders && lines.nextData()
                ? lines.index(
                        lines.words(Math.max(2, width - 1), 0, "a header that ends with the number of rewards")
                                .get(Math.max(1, width - 2)),
                        Integer.MAX_VALUE)
                : -1;
        int read = 0;
        for (; lines.nextData(); read++) {
            List<String> words = lines.words(
                    width,
                    ofStates ? 0 : 1,
                    ofStates
                            ? "'state reward'"
                            : listing.isChain ? "'state successor reward'" : "'state choice successor reward'");
            int state = lines.index(words.get(0), listing.bound);
            double reward = lines.real(words.get(width - 1));
            if (ofStates) {
                part.structure().ofState().addTo(state, reward);
            } else {
                long choice =
                        ((long) state << 32) | (listing.isChain ? 0 : lines.index(words.get(1), Integer.MAX_VALUE));
                choices.putIfAbsent(choice, choices.size());
                part.ofTransition()
                        .addTo(
                                ((long) choices.get(choice) << 32) | lines.index(words.get(width - 2), listing.bound),
                                reward);
            }
        }
        if (announced >= 0 && announced != read) {
            throw lines.fault("The header announces " + announced + " rewards, but there are " + read
                    + ". Export the file again.");
        }
    }

    /** Adds the rewards of a transition to its choice. {@code key} is the state above the choice's number in it. */
    void collect(long key, int choice, int successor, double probability) {
        long transition = ((long) choices.getOrDefault(key, -1) << 32) | successor;
        for (Part part : parts) {
            if (part.ofTransition().containsKey(transition)) {
                part.structure().add(choice, probability * part.ofTransition().get(transition));
                part.met().add(transition);
            }
        }
    }

    void checkAllCollected() {
        for (Part part : parts) {
            if (part.met().size() < part.ofTransition().size()
                    || part.structure().ofState().keySet().intStream().anyMatch(state -> state >= listing.states())) {
                throw part.file()
                        .malformed(
                                0,
                                0,
                                "The file rewards states or transitions that the model lacks. Send the reward files that belong to it.");
            }
        }
    }
}
