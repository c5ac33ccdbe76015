package org.eyam.internal.gradient;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;

/**
 * The registers of a fit's unknowns, and of the parameters that are defined from them. Each parameter is differentiated by those
 * that it names and no further, so a long recursion costs only its length. Immutable.
 */
public final class ParameterDerivatives {
    final BitSet varying = new BitSet();

    private final Map<String, Integer> unknowns = new HashMap<>();
    private final int[] registers;
    private final int size;
    private final Partials definitions;

    /** @param scenario one in which all the names are set */
    public ParameterDerivatives(Scenario scenario, List<String> names) {
        names.forEach(name -> unknowns.put(name, unknowns.size()));
        registers = new int[scenario.parameters().length];
        List<Expr> defined = new ArrayList<>();
        for (int index : scenario.parameterOrder()) {
            Parameter parameter = scenario.model().parameters().get(index);
            registers[index] = unknown(parameter.name());
            if (!scenario.isSet(index) && varies(parameter.value())) {
                registers[index] = names.size() + defined.size();
                defined.add(parameter.value());
            }
            varying.set(index, registers[index] >= 0);
        }
        size = names.size() + defined.size();
        definitions = partials(defined);
    }

    /** Of expressions that are not differentiated by the time. */
    public Partials partials(List<Expr> expressions) {
        return new Partials(expressions, this, Partials.NO_TIME);
    }

    /** The parameters that are defined from unknowns. Their registers follow the unknowns'. */
    public Partials definitions() {
        return definitions;
    }

    /** Whether an expression reads a parameter that has a register. */
    boolean varies(Expr expression) {
        return expression.uses(Operator.PARAM)
                && Expr.nodes(List.of(expression)).stream()
                        .anyMatch(node -> node.op() == Operator.PARAM && varying.get(node.index()));
    }

    /** The register of the unknown of this name, or -1. */
    int unknown(String name) {
        return unknowns.getOrDefault(name, -1);
    }

    int register(int parameter) {
        return registers[parameter];
    }

    public int unknowns() {
        return unknowns.size();
    }

    /** How many registers they take. */
    public int size() {
        return size;
    }
}
