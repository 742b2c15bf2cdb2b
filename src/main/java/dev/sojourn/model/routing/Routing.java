package dev.sojourn.model.routing;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.routing.RoutingDefinition.Server;
import java.util.List;
import java.util.stream.IntStream;

/** The dynamics of {@link RoutingDefinition}. Action i routes to server i, and the last action rejects. */
final class Routing implements EnumerableModel {
    private final double arrivalRate;
    private final Server[] servers;
    private final Grid states;
    private final Names actions;

    Routing(double arrivalRate, List<Server> servers) {
        this.arrivalRate = arrivalRate;
        this.servers = servers.toArray(Server[]::new);
        this.states = Grid.numbered("x", servers, server -> 0, Server::capacity);
        this.actions = new Names(IntStream.rangeClosed(0, servers.size())
                .mapToObj(i -> i < servers.size() ? "route-" + (i + 1) : "reject")
                .toList());
    }

    @Override
    public Objective objective() {
        return Objective.MINIMISE;
    }

    @Override
    public Time time() {
        return Time.CONTINUOUS;
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space actions() {
        return actions;
    }

    @Override
    public int[] initialState() {
        return new int[servers.length];
    }

    @Override
    public Lister lister() {
        int[] action = new int[1];
        return (queues, sink) -> {
            boolean allFull = true;
            for (int i = 0; i < servers.length; i++) {
                if (queues[i] < servers[i].capacity()) {
                    allFull = false;
                    action[0] = i;
                    if (sink.choice(action)) {
                        sink.shift(queues, i, 1, arrivalRate);
                        listService(queues, sink);
                    }
                }
            }
            action[0] = servers.length;
            if (allFull && sink.choice(action)) {
                sink.to(queues, arrivalRate);
                listService(queues, sink);
            }
        };
    }

    private void listService(int[] queues, ChoiceSink sink) {
        for (int i = 0; i < servers.length; i++) {
            if (queues[i] > 0) {
                sink.payoffRate(queues[i] * servers[i].holdingCost());
                sink.shift(queues, i, -1, servers[i].serviceRate());
            }
        }
    }
}
