package dev.sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One of Topaloglu's airline networks, read from his text file. Every leg begins or ends at the hub, which is place 0. */
record Airline(String model, int periods) {
    private static final Pattern CHANCE = Pattern.compile("]\\s+(\\S+)");

    /** A request is seen, and then accepted or refused. The last product is no request, as at the first stage. */
    static Airline read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        List<String[]> legs = section(lines, 1);
        List<String[]> products = section(lines, 2 + legs.size());
        List<List<Double>> chances = lines.stream()
                .skip(3L + legs.size() + products.size())
                .map(Airline::chances)
                .toList();
        List<List<Integer>> uses = legs.stream()
                .map(leg -> Stream.concat(products.stream().map(product -> flies(product, leg) ? 1 : 0), Stream.of(0))
                        .toList())
                .toList();
        return new Airline(
                """
                {kind: factored, constants: {capacity: %s, uses: %s, fare: %s, chance: %s, last: %d, none: %d},
                 variables: {"seats[i in 0..last]": {min: 0, max: "capacity[i]", initial: "capacity[i]"}, request: {min: 0, max: none, initial: none}},
                 decisions: {accept: {min: 0, max: 1}}, allowed: "min(i in 0..last, seats[i] - accept * uses[i][request]) >= 0",
                 random: {coming: {values: %s, probabilities: "chance[min(stage, %d)]"}}, reward: "accept * fare[request]",
                 next: {"seats[i in 0..last]": "seats[i] - accept * uses[i][request]", request: coming}}""".formatted(
                        legs.stream().map(leg -> leg[2]).toList(),
                        uses,
                        Stream.concat(products.stream().map(product -> product[3]), Stream.of("0"))
                                .toList(),
                        chances,
                        legs.size() - 1,
                        products.size(),
                        IntStream.rangeClosed(0, products.size()).boxed().toList(),
                        chances.size() - 1),
                chances.size());
    }

    private static List<String[]> section(List<String> lines, int heading) {
        return lines.stream()
                .skip(heading + 1L)
                .limit(Integer.parseInt(lines.get(heading)))
                .map(line -> line.split("\\s+", -1))
                .toList();
    }

    private static boolean flies(String[] product, String[] leg) {
        return leg[1].equals("0") ? leg[0].equals(product[0]) : leg[1].equals(product[1]);
    }

    private static List<Double> chances(String line) {
        List<Double> chances = new ArrayList<>(CHANCE.matcher(line)
                .results()
                .map(found -> Double.valueOf(found.group(1)))
                .toList());
        chances.add(Math.max(
                0, 1 - chances.stream().mapToDouble(Double::doubleValue).sum()));
        return chances;
    }
}
