package dev.sojourn.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** For each reader, the inputs that make it hold the most per byte: the shortest rows, each of which names something new. */
public final class Hoards {

    private Hoards() {}

    /** By file name, what makes a file of about a given size. */
    public static Map<String, IntFunction<String>> all() {
        Map<String, IntFunction<String>> files = new LinkedHashMap<>();
        files.put(
                "episodes.csv",
                size -> rows(
                        size,
                        n -> "episode,state,action,cost\n",
                        (i, n) -> name(i) + ",a,x,1\n" + name(i) + ",b,x,1\n",
                        ""));
        files.put(
                "unordered.csv",
                size -> rows(
                        size,
                        n -> "episode,step,state,action,cost\n",
                        (i, n) -> name(i) + ",2,a,x,1\n" + name(i) + ",1,b,x,1\n",
                        ""));
        files.put(
                "wandering.csv",
                size -> rows(size, n -> "episode,state,action,cost\n", (i, n) -> "1," + name(i) + ",x,1\n", ""));
        files.put(
                "fanning.csv",
                size -> rows(
                        size,
                        n -> "episode,state,action,cost\n",
                        (i, n) -> "1," + name((int) (i * (long) i / 7 % 1201)) + ",x,1\n",
                        ""));
        files.put(
                "ends.csv",
                size -> rows(
                        size,
                        n -> "episode,state,action,cost\n0,a,x,1\n0,a,x,1\n",
                        (i, n) -> "1," + name(i) + ",,\n",
                        ""));
        files.put(
                "states.csv",
                size -> rows(
                        size,
                        n -> "state,action,next_state,probability,cost\n",
                        (i, n) -> name(i) + ",x," + name(0) + ",1,1\n",
                        ""));
        files.put(
                "actions.csv",
                size -> rows(
                        size,
                        n -> "state,action,next_state,probability,cost\n",
                        (i, n) -> "a," + name(i) + ",a,1,1\n",
                        ""));
        files.put(
                "outcomes.csv",
                size -> rows(
                        size,
                        n -> "state,action,next_state,probability,cost\n",
                        (i, n) -> i % 999 + ",x," + i / 999 % 999 + "," + (i < 999 ? 1 : 0) + ",1\n",
                        ""));
        files.put(
                "wildcards.mdp",
                size -> "discount: 0.9\nvalues: cost\nstates: " + (int) Math.sqrt(size)
                        + "\nactions: 1\nT: * uniform\n");
        files.put(
                "labels.csv",
                size -> rows(
                        size,
                        n -> "state,action,next_state,probability,cost,labels\n",
                        (i, n) -> name(i) + ",x," + name(0) + ",1,1," + name(i) + "\n",
                        ""));
        files.put(
                "patients.csv",
                size -> rows(
                        size, n -> "patient,specialty,period,beds\n", (i, n) -> name(i) + ",a,1," + i % 3 + "\n", ""));
        files.put(
                "objects.json", size -> rows(size, n -> "{\"kind\":\"tabular\",\"states\":[{}", (i, n) -> ",{}", "]}"));
        files.put(
                "numbers.json",
                size -> rows(
                        size,
                        n -> "{\"kind\":\"arrays\",\"transitions\":[[[1]]],\"costs\":[[0.5]",
                        (i, n) -> ",[0.5]",
                        "]}"));
        files.put(
                "rows.json",
                size -> rows(
                        size,
                        n -> "{\"kind\":\"tabular\",\"choices\":[",
                        (i, n) -> (i == 0 ? "" : ",") + "{\"state\":\"" + name(i)
                                + "\",\"action\":\"x\",\"to\":{\"q0\":1},\"cost\":1}",
                        "]}"));
        files.put("names.yaml", size -> rows(size, n -> "{kind: tabular, states: [a", (i, n) -> ",a", "]}"));
        files.put("objects.yaml", size -> rows(size, n -> "{kind: tabular, states: [{}", (i, n) -> ",{a}", "]}"));
        files.put("states.tra", size -> rows(size, n -> n + " " + n + " " + n + "\n", (i, n) -> i + " 0 0 1\n", ""));
        files.put(
                "actions.tra",
                size -> rows(size, n -> "1 " + n + " " + n + "\n", (i, n) -> "0 " + i + " 0 1 " + name(i) + "\n", ""));
        files.put(
                "states.drn",
                size -> rows(
                        size,
                        n -> "@type: MDP\n@parameters\n\n@reward_models\n\n@nr_states\n" + n + "\n@nr_choices\n" + n
                                + "\n@model\n",
                        (i, n) -> "state " + i + (i == 0 ? " init" : "") + "\naction " + name(i) + "\n0 : 1\n",
                        ""));
        files.put(
                "entries.mdp",
                size -> rows(
                        size,
                        n -> "discount: 0.9\nvalues: cost\nstates: " + n + "\nactions: 1\n",
                        (i, n) -> "T:0:" + i + ":0 1\n",
                        ""));
        files.put(
                "commands.prism",
                size -> rows(size, n -> "mdp\nmodule m\nx:[0..1];\n", (i, n) -> "[]x=0->(x'=1);\n", "endmodule\n"));
        return files;
    }

    private static String name(int number) {
        return "q" + Integer.toString(number, Character.MAX_RADIX);
    }

    private static String rows(
            int size, IntFunction<String> head, BiFunction<Integer, Integer, String> row, String tail) {
        int count = size / row.apply(size / 20, size).length();
        StringBuilder text = new StringBuilder(head.apply(count));
        IntStream.range(0, count).forEach(i -> text.append(row.apply(i, count)));
        return text.append(tail).toString();
    }
}
