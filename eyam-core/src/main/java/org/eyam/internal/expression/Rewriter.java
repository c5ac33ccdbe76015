package org.eyam.internal.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Rewrites expressions from the leaves up, each shared node once, so that what was shared stays shared. */
public final class Rewriter {
    private final UnaryOperator<Expr> rule;
    private final Map<Expr, Expr> done = new HashMap<>();

    /** The rule gets each node with its arguments already rewritten. */
    public Rewriter(UnaryOperator<Expr> rule) {
        this.rule = rule;
    }

    public Expr apply(Expr node) {
        Expr result = done.get(node);
        if (result == null) {
            List<Expr> args = new ArrayList<>(node.args().size());
            for (Expr arg : node.args()) {
                args.add(apply(arg));
            }
            result = rule.apply(node.with(args));
            done.put(node, result);
        }
        return result;
    }

    public List<Expr> apply(List<Expr> nodes) {
        List<Expr> results = new ArrayList<>(nodes.size());
        for (Expr node : nodes) {
            results.add(apply(node));
        }
        return results;
    }
}
