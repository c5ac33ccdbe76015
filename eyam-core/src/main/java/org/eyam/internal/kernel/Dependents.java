package org.eyam.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** For each transition, the formulas that its jump can change and the instructions that work them out again. */
public final class Dependents {
    /** 100 MB of lists. A model that needs more is too tightly coupled to gain from them. */
    private static final int MOST_ENTRIES = 25_000_000;

    private final Interpreter interpreter;
    private final int[] outputs;
    /** For each transition in turn: how many nodes, how many formulas, the nodes, then the formulas. */
    private final int[] lists;

    private final int[] starts;

    private Dependents(Formulas formulas, int[] lists, int[] starts) {
        this.interpreter = formulas.interpreter;
        this.outputs = formulas.outputs;
        this.lists = lists;
        this.starts = starts;
    }

    /**
     * The lists, or null if a jump reaches on average more than {@code share} of all the instructions.
     *
     * @param jumps the changes that each transition makes; states must be whole numbers
     */
    public static @Nullable Dependents of(Formulas formulas, List<List<Transition.Term>> jumps, double share) {
        Search search = new Search(formulas);
        double most = Math.min(MOST_ENTRIES, share * formulas.cost() * jumps.size());
        int[] starts = new int[jumps.size()];
        int[] lists = new int[1024];
        int size = 0;
        for (int j = 0; j < starts.length; j++) {
            List<Integer> list = search.reach(jumps.get(j));
            if (size + list.size() > most) {
                return null;
            }
            if (size + list.size() > lists.length) {
                lists = Arrays.copyOf(lists, 2 * (size + list.size()));
            }
            starts[j] = size;
            for (int entry : list) {
                lists[size++] = entry;
            }
        }
        return new Dependents(formulas, lists, starts);
    }

    /** Hears the new value of each formula that a jump can have changed. */
    public interface Listener {
        void changed(int formula, double value);
    }

    /** Follows one jump, on an evaluator that has been kept current since {@link Evaluator#interpret}. */
    public void update(int transition, double time, double[] state, Evaluator evaluator, Listener listener) {
        int from = starts[transition] + 2;
        int middle = from + lists[from - 2];
        double[] values = evaluator.values();
        interpreter.run(lists, from, middle, time, state, values);
        for (int i = middle; i < middle + lists[from - 1]; i++) {
            listener.changed(lists[i], values[outputs[lists[i]]]);
        }
    }

    private static final class Search {
        private final List<Node> nodes;
        private final List<List<Integer>> users = new ArrayList<>();
        private final Map<Integer, List<Integer>> formulasAt = new HashMap<>();
        private final Map<Integer, Integer> loads = new HashMap<>();
        /** Which nodes are sums and differences of states, and so exact. */
        private final BitSet sums = new BitSet();

        Search(Formulas formulas) {
            nodes = formulas.nodes;
            for (Node node : nodes) {
                users.add(new ArrayList<>(2));
                for (Node arg : node.args) {
                    users.get(arg.id).add(node.id);
                }
                if (node.kind == Kind.LOAD) {
                    loads.put((int) node.literal, node.id);
                }
                boolean adds = node.kind == Kind.ADD || node.kind == Kind.SUB;
                sums.set(
                        node.id,
                        node.kind == Kind.LOAD || adds && sums.get(node.args[0].id) && sums.get(node.args[1].id));
            }
            for (int i = 0; i < formulas.outputs.length; i++) {
                formulasAt
                        .computeIfAbsent(formulas.outputs[i], id -> new ArrayList<>())
                        .add(i);
            }
        }

        /** A total that the jump conserves, such as N, passes nothing on. */
        List<Integer> reach(List<Transition.Term> jump) {
            Map<Integer, Double> change = new HashMap<>();
            for (Transition.Term term : jump) {
                Integer load = loads.get(term.state());
                if (load != null) {
                    change.put(load, term.count());
                }
            }
            TreeSet<Integer> waiting = new TreeSet<>(change.keySet());
            List<Integer> list = new ArrayList<>(List.of(0, 0));
            List<Integer> formulas = new ArrayList<>();
            for (Integer id = waiting.pollFirst(); id != null; id = waiting.pollFirst()) {
                Node node = nodes.get(id);
                if (sums.get(id) && node.kind != Kind.LOAD) {
                    double second = change.getOrDefault(node.args[1].id, 0.0);
                    double net = change.getOrDefault(node.args[0].id, 0.0) + (node.kind == Kind.ADD ? second : -second);
                    if (net == 0) {
                        continue;
                    }
                    change.put(id, net);
                }
                list.add(id);
                waiting.addAll(users.get(id));
                formulas.addAll(formulasAt.getOrDefault(id, List.of()));
            }
            list.set(0, list.size() - 2);
            list.set(1, formulas.size());
            list.addAll(formulas);
            return list;
        }
    }
}
