package org.eyam.internal.simulate.ssa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Factoring;
import org.eyam.internal.dynamics.Invariants;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Transition;

/**
 * A model's propensities as a dependency graph in flat arrays, in which a sum over strata is one node however long it
 * is. What no transition changes is not in the graph, but in the weights of its edges. Shared by all threads.
 */
final class PropensityGraph {
    enum Kind {
        /** A slot of the state, or the number 1. */
        LEAF,
        /** A function of time alone. */
        TIMED,
        /** Its arguments times their weights, added up. */
        SUM,
        /** One of the language's operators. */
        OPERATION,
        /** Two leaves times a weight and any node; then the slots of the left side, with the counts that they must hold. */
        PROPENSITY
    }

    /** The slots come first among the nodes, then this one. Arguments come before their users. */
    final int one;

    /** The propensities come last, from this node on. */
    final int firstPropensity;

    final Kind[] kind;
    final Operator[] operator;

    /** One more than the highest level of its arguments. */
    final int[] level;

    final BitSet readsTime = new BitSet();

    /** The edges from a node's arguments are those from {@code first[node]} up to {@code first[node + 1]}. */
    final int[] first;

    final int[] argument;
    final int[] owner;

    /** The same edges listed by argument, with the place of each edge in that list. */
    final int[] firstUse;

    final int[] user;
    final int[] useOfEdge;

    final Weights constantWeights;

    /** Those that an event or a break in time can change. */
    final Weights varyingWeights;

    final Formulas timed;
    final int[] timedNodes;

    /** The weights of some edges. Every other edge weighs 1. */
    record Weights(Formulas formulas, int[] edges) {}

    private record Edge(int argument, Expr weight) {}

    private record Node(Kind kind, Operator operator, List<Edge> edges) {}

    PropensityGraph(Dynamics dynamics, boolean smooth) {
        one = dynamics.slots();
        Builder builder = new Builder(dynamics, smooth);
        List<Node> propensities = new ArrayList<>();
        for (Transition transition : dynamics.model().transitions()) {
            propensities.add(builder.propensity(dynamics.lower(transition.rate()), transition.left()));
        }
        List<Node> nodes = builder.nodes;
        firstPropensity = nodes.size();
        nodes.addAll(propensities);
        kind = new Kind[nodes.size()];
        operator = new Operator[nodes.size()];
        first = new int[nodes.size() + 1];
        List<Edge> edges = new ArrayList<>();
        for (int node = 0; node < kind.length; node++) {
            kind[node] = nodes.get(node).kind;
            operator[node] = nodes.get(node).operator;
            edges.addAll(nodes.get(node).edges);
            first[node + 1] = edges.size();
        }
        level = new int[kind.length];
        argument = new int[edges.size()];
        owner = new int[edges.size()];
        firstUse = new int[kind.length + 1];
        user = new int[edges.size()];
        useOfEdge = new int[edges.size()];
        link(edges);
        constantWeights = weights(edges, true);
        varyingWeights = weights(edges, false);
        timed = Formulas.of(List.copyOf(builder.timed.keySet()));
        timedNodes = builder.timed.values().stream().mapToInt(Integer::intValue).toArray();
    }

    private void link(List<Edge> edges) {
        for (int node = 0; node < kind.length; node++) {
            readsTime.set(node, kind[node] == Kind.TIMED);
            for (int edge = first[node]; edge < first[node + 1]; edge++) {
                argument[edge] = edges.get(edge).argument;
                owner[edge] = node;
                firstUse[argument[edge] + 1]++;
                level[node] = Math.max(level[node], level[argument[edge]] + 1);
                if (readsTime.get(argument[edge])) {
                    readsTime.set(node);
                }
            }
        }
        for (int node = 0; node < kind.length; node++) {
            firstUse[node + 1] += firstUse[node];
        }
        int[] next = firstUse.clone();
        for (int edge = 0; edge < argument.length; edge++) {
            useOfEdge[edge] = next[argument[edge]]++;
            user[useOfEdge[edge]] = owner[edge];
        }
    }

    private static Weights weights(List<Edge> edges, boolean constant) {
        List<Expr> weights = new ArrayList<>();
        int[] places = new int[edges.size()];
        for (int edge = 0; edge < places.length; edge++) {
            Expr weight = edges.get(edge).weight;
            if (!weight.isNumber(1) && weight.isConstant() == constant) {
                places[weights.size()] = edge;
                weights.add(weight);
            }
        }
        return new Weights(Formulas.of(weights), Arrays.copyOf(places, weights.size()));
    }

    private final class Builder {
        /** A sum this short is spelt out in the sum that uses it, which saves a level. */
        private static final int MOST_INLINED = 3;

        final List<Node> nodes = new ArrayList<>();
        final Map<Expr, Integer> timed = new LinkedHashMap<>();
        private final Invariants fixed;

        /** What no transition changes, whether or not time does. */
        private final Invariants stateless;

        private final Factoring factoring;
        private final Map<Expr, Integer> known = new HashMap<>();
        private final Map<Node, Integer> operations = new HashMap<>();

        Builder(Dynamics dynamics, boolean smooth) {
            stateless = new Invariants(dynamics, true);
            fixed = smooth ? new Invariants(dynamics, false) : stateless;
            factoring = new Factoring(fixed);
            nodes.addAll(Collections.nCopies(one + 1, new Node(Kind.LEAF, Operator.STATE, List.of())));
        }

        Node propensity(Expr rate, List<Transition.Term> left) {
            Factoring.Product product = factoring.product(rate);
            List<Edge> edges = new ArrayList<>();
            List<Expr> others = new ArrayList<>();
            for (Expr factor : product.factors()) {
                if (factor.op() == Operator.STATE && edges.size() < 2) {
                    edges.add(new Edge(factor.index(), Expr.ONE));
                } else {
                    others.add(factor);
                }
            }
            edges.addAll(Collections.nCopies(2 - edges.size(), new Edge(one, Expr.ONE)));
            edges.add(new Edge(quotient(others, product.divisors()), product.coefficient()));
            for (Transition.Term term : left) {
                edges.add(new Edge(term.state(), Expr.number(term.count())));
            }
            return new Node(Kind.PROPENSITY, Operator.MUL, edges);
        }

        private int quotient(List<Expr> factors, List<Expr> divisors) {
            int result = one;
            for (Expr factor : factors) {
                result = result == one ? node(factor) : operation(Operator.MUL, result, node(factor));
            }
            for (Expr divisor : divisors) {
                result = operation(Operator.DIV, result, node(divisor));
            }
            return result;
        }

        private int node(Expr expression) {
            Integer node = known.get(expression);
            if (node == null) {
                node = newNode(expression);
                known.put(expression, node);
            }
            return node;
        }

        private int newNode(Expr expression) {
            Operator op = expression.op();
            if (op == Operator.STATE) {
                return expression.index();
            }
            if (fixed.test(expression)) {
                return add(new Node(Kind.SUM, Operator.ADD, List.of(new Edge(one, expression))));
            }
            if (op == Operator.LET) {
                return node(expression.arg(0));
            }
            if (stateless.test(expression)) {
                timed.put(expression, nodes.size());
                return add(new Node(Kind.TIMED, op, List.of()));
            }
            if (factoring.isFactoredSum(expression)) {
                List<Edge> edges = new ArrayList<>();
                addTerms(expression, Expr.ONE, edges);
                return add(new Node(Kind.SUM, op, edges));
            }
            if (op == Operator.POW && expression.arg(1).isNumber(2)) {
                return operation(Operator.MUL, node(expression.arg(0)), node(expression.arg(0)));
            }
            return operation(op, expression.args().stream().mapToInt(this::node).toArray());
        }

        private void addTerms(Expr sum, Expr scale, List<Edge> edges) {
            for (Expr term : factoring.terms(sum)) {
                Factoring.Product product = factoring.product(term);
                Expr weight =
                        scale.isNumber(1) ? product.coefficient() : Expr.of(Operator.MUL, scale, product.coefficient());
                List<Expr> factors = product.factors();
                if (edges.size() < MOST_INLINED
                        && factors.size() == 1
                        && product.divisors().isEmpty()
                        && isShortSum(factors.get(0))) {
                    addTerms(factors.get(0), weight, edges);
                } else {
                    edges.add(new Edge(quotient(factors, product.divisors()), weight));
                }
            }
        }

        private boolean isShortSum(Expr expression) {
            return expression.op() == Operator.ADD
                    && expression.depth() <= MOST_INLINED
                    && factoring.terms(expression).size() <= MOST_INLINED;
        }

        private int operation(Operator op, int... arguments) {
            List<Edge> edges = new ArrayList<>();
            for (int node : arguments) {
                edges.add(new Edge(node, Expr.ONE));
            }
            return operations.computeIfAbsent(new Node(Kind.OPERATION, op, edges), this::add);
        }

        private int add(Node node) {
            nodes.add(node);
            return nodes.size() - 1;
        }
    }
}
