package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.error.Place;
import org.sbml.jsbml.NamedSBase;

/** Lines of model text, each with the place in the SBML that it came from. */
final class Lines {
    final List<String> texts = new ArrayList<>();
    final List<Place> origins = new ArrayList<>();

    /** The names that the formulas written so far have used. */
    final Set<String> used = new HashSet<>();

    private final Symbols symbols;

    Lines(Symbols symbols) {
        this.symbols = symbols;
    }

    /** A part's name, if that says more than its id. */
    static String label(NamedSBase part) {
        return part.isSetName() && !part.getName().equals(part.getId()) ? part.getName() : "";
    }

    String text(Formula formula) {
        formula.leaves(leaf -> used.add(leaf.kind() == Formula.Kind.NAME ? leaf.word() : ""));
        return formula.text(symbols::isTaken);
    }

    void add(String statement, String comment, Place origin) {
        String remark = comment.replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
        texts.add(remark.isEmpty() ? statement : (statement + "    # " + remark).strip());
        origins.add(origin);
    }

    /** Adds others after an empty line. */
    void addParagraph(Lines others) {
        if (!others.texts.isEmpty()) {
            add("", "", others.origins.get(0));
            texts.addAll(others.texts);
            origins.addAll(others.origins);
        }
    }
}
