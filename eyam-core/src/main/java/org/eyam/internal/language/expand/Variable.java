package org.eyam.internal.language.expand;

import java.util.List;
import java.util.Objects;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.jspecify.annotations.Nullable;

/** A declared parameter, state, {@code let} or input, with what expansion has learnt of its elements. */
public final class Variable {
    public final Statements.Declaration declaration;
    public final String name;
    public final Statements.Role role;

    /** Null until its shape is known. */
    @Nullable
    List<Dimension> dims;

    public int size;
    /** The index of its first element among the parameters or the states. */
    public int first;
    /** What a use of each element stands for. */
    @Nullable
    Expr[] nodes = new Expr[0];
    /** The number of each element that the model's structure depends on. */
    @Nullable
    Expr[] fixed = new Expr[0];

    double @Nullable [] table;

    @Nullable
    Expr total;

    boolean broken;

    Variable(Statements.Declaration declaration) {
        this.declaration = declaration;
        this.name = declaration.head().name();
        this.role = declaration.role();
    }

    public Span span() {
        return declaration.head().span();
    }

    public List<Dimension> dims() {
        return Objects.requireNonNull(dims);
    }

    /** The bindings of one element; the last dimension varies fastest. */
    Scope scope(int element) {
        Scope scope = Scope.NONE;
        int stride = size;
        for (int i = 0; i < dims().size(); i++) {
            Dimension dim = dims().get(i);
            stride /= dim.size();
            scope = new Scope(scope, Strata.variable(declaration.head(), i), dim, element / stride % dim.size());
        }
        return scope;
    }

    public String name(int element) {
        return dims().isEmpty()
                ? name
                : SymbolTable.element(name, scope(element).labels());
    }

    /** What the text says for one element: its place in a list, or else the whole value. */
    public SyntaxNode value(int element) {
        SyntaxNode node = declaration.value();
        int stride = size;
        for (int i = 0; i < dims().size() && node instanceof SyntaxNode.Array; i++) {
            stride /= dims().get(i).size();
            node = node.parts().get(element / stride % dims().get(i).size());
        }
        return node;
    }
}
