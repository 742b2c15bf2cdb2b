package dev.sojourn.engine;

/** Where the rows of a layout lead, read from its slabs as they are stored. */
record SlabGraph(Layout layout) implements Digraph {
    private static final int NODES_BETWEEN_CHECKS = 4096;

    @Override
    public int size() {
        return layout.size();
    }

    @Override
    public int degree(int node) {
        if (node % NODES_BETWEEN_CHECKS == 0) {
            layout.workspace().run().abandonIfInterrupted();
        }
        return layout.slabOf(node).degree(node);
    }

    @Override
    public int successor(int node, int position) {
        return layout.slabOf(node).successor(node, position);
    }
}
