package org.eyam.internal.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Parameter;

/** Finds parameters whose values depend on themselves. */
final class Circles {
    private static final int SHOWN = 8;

    private Circles() {}

    static String message(List<String> circle) {
        List<String> shown = new ArrayList<>(circle.subList(0, Math.min(SHOWN, circle.size())));
        String way = circle.size() == 1
                ? ""
                : ", in a circle: " + String.join(" -> ", shown) + (circle.size() > SHOWN ? " -> ..." : "") + " -> "
                        + circle.get(0);
        return "`" + circle.get(0) + "` depends on itself" + way + "; give "
                + (circle.size() == 1 ? "it" : "one of them") + " a value of its own";
    }

    /** Each circle, as indices of parameters. The search keeps its own stack, since a chain may be of any length. */
    static List<List<Integer>> among(List<Parameter> parameters) {
        List<List<Integer>> circles = new ArrayList<>();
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
                circles.add(parametersOn(path.subList(path.lastIndexOf(node), path.size())));
            } else if (node.uses(Op.PARAM) && !done.contains(node)) {
                open.add(node);
                path.add(node);
                pending.push((node.op() == Op.PARAM ? List.of(roots.get(node.index())) : node.args()).iterator());
            }
        }
        return circles;
    }

    private static List<Integer> parametersOn(List<Expr> path) {
        List<Integer> indices = new ArrayList<>();
        for (Expr node : path) {
            if (node.op() == Op.PARAM) {
                indices.add(node.index());
            }
        }
        Collections.rotate(indices, -indices.indexOf(Collections.min(indices)));
        return indices;
    }
}
