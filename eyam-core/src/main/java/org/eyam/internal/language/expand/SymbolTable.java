package org.eyam.internal.language.expand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.Statements.Head;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** What each name of a model means. Transitions have their own names, so one may share its name with its rate. */
public final class SymbolTable {
    /** The hint for an unknown name that resembles no variable. */
    public static final String DECLARE_IT = "; declare it with `param`, `state` or `let`";

    public final Map<String, Variable> variables = new LinkedHashMap<>();
    public final Map<String, Statements.Dimension> dimensions = new LinkedHashMap<>();
    final Map<String, Statements.FunctionLine> functions = new LinkedHashMap<>();
    final Map<String, Head> transitions = new LinkedHashMap<>();
    private final Map<String, Head> heads = new HashMap<>();
    private final Set<String> broken;

    public SymbolTable(SourceText source, Statements syntax) {
        broken = syntax.broken;
        Map<String, Span> seen = new HashMap<>();
        for (Statements.Dimension dimension : syntax.dimensions) {
            if (isNew(dimension.name(), dimension.span(), seen, source)) {
                dimensions.put(dimension.name(), dimension);
            }
        }
        for (Statements.Declaration declaration : syntax.declarations) {
            Head head = declaration.head();
            if (isNew(head.name(), head.span(), seen, source)) {
                variables.put(head.name(), new Variable(declaration));
                heads.put(head.name(), head);
            }
        }
        for (Statements.FunctionLine function : syntax.functions) {
            if (Calls.isReserved(function.name())) {
                source.report(function.span(), "`" + function.name() + "` is a built-in function; choose another name");
            } else if (isNew(function.name(), function.span(), seen, source)) {
                functions.put(function.name(), function);
            }
        }
        seen = new HashMap<>();
        for (Statements.TransitionLine line : syntax.transitions) {
            Head head = line.head();
            if (!head.name().isEmpty() && isNew(head.name(), head.span(), seen, source)) {
                transitions.put(head.name(), head);
            }
        }
    }

    static boolean isNew(String name, Span span, Map<String, Span> seen, SourceText source) {
        Span other = seen.putIfAbsent(name, span);
        if (other != null) {
            boolean later = span.from() > other.from();
            source.reportTwice(
                    later ? span : other,
                    later ? other : span,
                    "`" + name + "` is already declared",
                    "rename or remove one");
        }
        return other == null;
    }

    /** An element's name, as in {@code C[child,adult]}. */
    public static String element(String name, List<String> labels) {
        return labels.isEmpty() ? name : name + "[" + String.join(",", labels) + "]";
    }

    /** The number that {@code inf} or {@code nan} stands for, unless the model gives the name another meaning. */
    public @Nullable Expr constant(String name) {
        boolean special = (name.equals("inf") || name.equals("nan"))
                && !heads.containsKey(name)
                && !transitions.containsKey(name);
        return special ? Expr.number(name.equals("inf") ? Double.POSITIVE_INFINITY : Double.NaN) : null;
    }

    boolean isBroken(String name) {
        return broken.contains(name);
    }

    /** A use of a variable, in the form in which it was declared. */
    public SyntaxNode.Ref variable(SyntaxNode.Ref ref) {
        SyntaxNode.Ref found = asDeclared(ref, heads);
        if (found != null) {
            return found;
        }
        String name = ref.name();
        if (isBroken(name)) {
            throw SourceError.known();
        }
        if (functions.containsKey(name)) {
            throw new SourceError(
                    ref.span(),
                    "`" + name + "` is a function; give its arguments, as in `" + Calls.form(functions.get(name))
                            + "`");
        }
        if (dimensions.containsKey(name)) {
            throw new SourceError(
                    ref.span(), "`" + name + "` is a dimension; give its index a name, as in `[i in " + name + "]`");
        }
        if (transitions.containsKey(name)) {
            throw new SourceError(
                    ref.span(), "`" + name + "` is a transition; how often it fired is `count(" + name + ")`");
        }
        throw new SourceError(
                new Span(ref.span().from(), ref.span().from() + name.length()),
                "unknown name `" + name + "`" + mend(name));
    }

    Variable get(SyntaxNode.Ref declared) {
        return Objects.requireNonNull(variables.get(declared.name()));
    }

    private String mend(String name) {
        String meant = Spelling.closest(name, variables.keySet());
        if (meant != null && meant.equalsIgnoreCase(name)) {
            return "; did you mean `" + meant + "`?";
        }
        for (int cut = 1; cut < Math.min(name.length(), 40); cut++) {
            if (heads.containsKey(name.substring(0, cut)) && heads.containsKey(name.substring(cut))) {
                return "; to multiply, write `" + name.substring(0, cut) + " * " + name.substring(cut) + "`";
            }
        }
        return switch (name) {
            case "time", "T" -> "; the time is `t`";
            case "π", "Pi", "PI" -> "; did you mean `pi`?";
            case "e" -> "; for a power of e, write `exp(x)`";
            case "true", "false" -> "; true is 1 and false is 0";
            case "N" -> "; a total must be declared, as in `let N = S + I + R`";
            default -> meant != null ? "; did you mean `" + meant + "`?" : DECLARE_IT;
        };
    }

    /** The transition that {@code count} or {@code total} names, in the form in which it was declared. */
    public SyntaxNode.Ref transition(SyntaxNode.Call call) {
        if (call.parts().size() != 1 || !(call.parts().get(0) instanceof SyntaxNode.Ref ref)) {
            throw new SourceError(
                    call.span(),
                    "`" + call.name() + "` takes the name of one transition, as in `" + call.name() + "(infection)`");
        }
        SyntaxNode.Ref found = asDeclared(ref, transitions);
        if (found != null) {
            return found;
        }
        if (isBroken(ref.name())) {
            throw SourceError.known();
        }
        throw new SourceError(
                ref.span(),
                "no transition is named `" + ref.name() + "`"
                        + (transitions.isEmpty()
                                ? "; name one, as in `infection: S -> I @ ...`"
                                : Spelling.hint(ref.name(), transitions.keySet())));
    }

    /** Lets an element be written with indices or as one back-quoted name, whichever way it was declared. */
    private static SyntaxNode.@Nullable Ref asDeclared(SyntaxNode.Ref ref, Map<String, Head> declared) {
        String name = ref.name();
        if (declared.containsKey(name)) {
            return ref;
        }
        int open = name.lastIndexOf('[');
        Head array = open > 0 && name.endsWith("]") ? declared.get(name.substring(0, open)) : null;
        if (array != null && ref.parts().isEmpty()) {
            List<SyntaxNode> labels = new ArrayList<>();
            for (String label : name.substring(open + 1, name.length() - 1)
                    .split(",", array.indices().size())) {
                labels.add(new SyntaxNode.Text(label.strip(), ref.span()));
            }
            return new SyntaxNode.Ref(array.name(), labels, ref.span());
        }
        List<String> labels = new ArrayList<>();
        for (SyntaxNode index : ref.parts()) {
            labels.add(SyntaxNode.label(index));
        }
        String flat = element(name, labels);
        return declared.containsKey(flat) ? new SyntaxNode.Ref(flat, List.of(), ref.span()) : null;
    }
}
