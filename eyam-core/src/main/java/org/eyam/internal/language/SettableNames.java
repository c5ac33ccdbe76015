package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.language.expand.SymbolTable;
import org.eyam.internal.language.expand.Variable;
import org.eyam.internal.language.parse.Characters;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.text.Spelling;

/** Finds the parameter or population that a user means, or says why there is none. */
final class SettableNames {
    private SettableNames() {}

    static String find(String typed, Scenario scenario, SymbolTable names) {
        Set<String> known = scenario.names();
        if (known.contains(typed)) {
            return typed;
        }
        String bare = Characters.composed(typed.replace("`", "").strip());
        String tight = tight(bare);
        for (String name : List.of(bare, tight, Characters.word(tight))) {
            if (known.contains(name)) {
                return name;
            }
        }
        int open = tight.indexOf('[');
        Variable variable = names.variables.get(open < 0 ? tight : tight.substring(0, open));
        if (variable == null) {
            throw new InputException("the model has no parameter or state `" + bare + "`" + Spelling.hint(bare, known));
        }
        if (variable.role == Statements.Role.LET || variable.role == Statements.Role.INPUT) {
            throw new InputException("`" + variable.name + "` is " + variable.role.phrase
                    + ", which is worked out as the model runs; set what it is made from, or declare it with `param`");
        }
        if (open < 0) {
            throw new InputException(
                    "`" + bare + "` is an array; name one element at a time, such as `" + variable.name(0) + "`");
        }
        List<String> elements = new ArrayList<>();
        for (int element = 0; element < variable.size; element++) {
            elements.add(variable.name(element));
        }
        boolean numbered = variable.dims().size() == 1 && variable.dims().get(0).isNumbered();
        throw new InputException("`" + variable.name + "` has no element `" + bare + "`"
                + (numbered
                        ? "; `" + variable.dims().get(0).name + "` "
                                + variable.dims().get(0).extent()
                        : Spelling.hint(tight, elements)));
    }

    /** Without spaces around the labels. */
    private static String tight(String name) {
        int open = name.indexOf('[');
        if (open < 0 || !name.endsWith("]")) {
            return name;
        }
        List<String> labels = new ArrayList<>();
        for (String label : name.substring(open + 1, name.length() - 1).split(",", -1)) {
            labels.add(label.strip());
        }
        return SymbolTable.element(name.substring(0, open).strip(), labels);
    }
}
