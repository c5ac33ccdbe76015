package org.eyam.internal.language.expand;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Parameter;

/** Finds parameters whose values depend on themselves. */
final class CircularDefinitions {
    private static final int SHOWN = 8;

    private CircularDefinitions() {}

    static String message(List<String> cycle) {
        List<String> shown = new ArrayList<>(cycle.subList(0, Math.min(SHOWN, cycle.size())));
        String way = cycle.size() == 1
                ? ""
                : ", in a circle: " + String.join(" -> ", shown) + (cycle.size() > SHOWN ? " -> ..." : "") + " -> "
                        + cycle.get(0);
        return "`" + cycle.get(0) + "` depends on itself" + way + "; give " + (cycle.size() == 1 ? "it" : "one of them")
                + " a value of its own";
    }

    /**
     * Each cycle, as indices of parameters, by depth-first search. It keeps its own stack, since a path may be of any
     * length.
     */
    static List<List<Integer>> find(List<Parameter> parameters) {
        List<List<Integer>> cycles = new ArrayList<>();
        Set<Expr> done = new HashSet<>();
        Set<Expr> open = new HashSet<>();
        List<Expr> path = new ArrayList<>();
        Deque<Iterator<Expr>> pending = new ArrayDeque<>();
        List<Expr> roots = new ArrayList<>();
        for (Parameter parameter : parameters) {
            roots.add(parameter.value());
        }
        pending.push(roots.iterator());
        while (!path.isEmpty() || pending.element().hasNext()) {
            if (!pending.element().hasNext()) {
                pending.pop();
                Expr left = path.remove(path.size() - 1);
                open.remove(left);
                done.add(left);
                continue;
            }
            Expr node = pending.element().next();
            if (open.contains(node)) {
                cycles.add(parametersOn(path.subList(path.lastIndexOf(node), path.size())));
            } else if (node.uses(Operator.PARAM) && !done.contains(node)) {
                open.add(node);
                path.add(node);
                pending.push((node.op() == Operator.PARAM ? List.of(roots.get(node.index())) : node.args()).iterator());
            }
        }
        return cycles;
    }

    private static List<Integer> parametersOn(List<Expr> path) {
        List<Integer> indices = new ArrayList<>();
        for (Expr node : path) {
            if (node.op() == Operator.PARAM) {
                indices.add(node.index());
            }
        }
        Collections.rotate(indices, -indices.indexOf(Collections.min(indices)));
        return indices;
    }
}
