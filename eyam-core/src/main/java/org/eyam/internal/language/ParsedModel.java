package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** A model's text, its flat form, and the names by which further expressions reach into it. Safe to share. */
public final class ParsedModel {
    private static final List<String> MEASURES =
            List.of("final", "max", "min", "time_of_max", "average", "first_time", "time_in", "total");

    final Source source;
    private final Syntax syntax;
    final Tables tables;
    private final Names names;
    final Map<String, Double> settings;
    private final Set<String> used;
    private final Resolver resolver;
    private final Map<Integer, Flows.Delay> delays;
    private final FlatModel unstaged;
    private final @Nullable Stages stages;
    private final Scenario scenario;

    private ParsedModel(Source source, Syntax syntax, Tables tables, Map<String, Double> settings) {
        this.source = source;
        this.syntax = syntax;
        this.tables = tables;
        this.settings = settings;
        names = new Names(source, syntax);
        NameCheck check = new NameCheck(source, names);
        check.model(syntax);
        used = check.used;
        Expansion expansion = new Expansion(source, syntax, names, tables, settings);
        unstaged = expansion.model();
        resolver = expansion.resolver;
        delays = expansion.flows.delays;
        stages = delays.isEmpty() ? null : new Stages(unstaged, delays);
        scenario = withSettings(stages == null ? unstaged : stages.model(), settings);
    }

    /**
     * Reads a model.
     *
     * @param name what messages call the text
     * @param folder where its tables are
     * @throws InputException with every problem of the text
     */
    public static ParsedModel parse(String text, String name, Folder folder) {
        return parse(text, name, new Tables(folder, null));
    }

    /** Reads a model that was translated, so that messages name the places in the original. */
    public static ParsedModel parse(SbmlService.Translation translation, String name, Folder folder) {
        return parse(new Source(name, translation.text(), translation.origins()), new Tables(folder, null));
    }

    static ParsedModel parse(String text, String name, Tables tables) {
        return parse(new Source(name, text), tables);
    }

    static ParsedModel parse(Source source, Tables tables) {
        ParsedModel parsed = new ParsedModel(source, Parser.model(source), tables, Map.of());
        ValueCheck check = parsed.valueCheck(parsed.scenario);
        check.rangesAndPriors(parsed.model());
        check.failOnProblems();
        return parsed;
    }

    /** The same text expanded anew with these values, which is how a {@link #structural} parameter is set. */
    public synchronized ParsedModel expandedWith(Map<String, Double> values) {
        return new ParsedModel(
                new Source(source.name, source.text, source.origins),
                syntax,
                tables.copy(),
                new LinkedHashMap<>(values));
    }

    private static Scenario withSettings(FlatModel model, Map<String, Double> settings) {
        Scenario plain = Scenario.of(model);
        if (settings.isEmpty()) {
            return plain;
        }
        List<String> set = new ArrayList<>(settings.keySet());
        double[] values = new double[set.size()];
        int next = 0;
        for (Map.Entry<String, Double> setting : settings.entrySet()) {
            if (!plain.names().contains(setting.getKey())) {
                throw new InputException(
                        "`" + setting.getKey() + "` was set, but with the new dimensions the model no longer has it");
            }
            values[next++] = setting.getValue();
        }
        return plain.with(set, values);
    }

    public FlatModel model() {
        return scenario.model();
    }

    /** The model with the values that it was read with. */
    public Scenario scenario() {
        return scenario;
    }

    /** Refuses values that make no sense, such as an undefined start or a delay that is not positive. */
    public void check(Scenario values) {
        valueCheck(values).failOnProblems();
    }

    private synchronized ValueCheck valueCheck(Scenario values) {
        ValueCheck check = new ValueCheck(values);
        // SBML allows a parameter that is not a number, however it came about.
        if (source.origins.isEmpty()) {
            check.parameters(values);
        }
        check.values(values);
        for (Map.Entry<Integer, Flows.Delay> delay : delays.entrySet()) {
            check.positive(
                    delay.getValue().mean(),
                    "the mean of a delay",
                    unstaged.transitions().get(delay.getKey()).place());
        }
        for (Syntax.Interval time : syntax.times) {
            check.span(values, source.place(time.from().span().through(time.to().span())));
        }
        return check;
    }

    /**
     * The parameters that fix a dimension, an index, a filter, a coefficient or a number of stages. A {@link Scenario}
     * must not vary them.
     */
    public Set<String> structural() {
        return Collections.unmodifiableSet(resolver.values.structural);
    }

    /** The files that the text names, as it names them. */
    public List<String> files() {
        return List.copyOf(tables.files);
    }

    /** What is allowed but probably not meant, each with its place. */
    public synchronized List<String> warnings() {
        List<String> warnings = Warnings.of(source, names, used, withSettings(unstaged, settings));
        warnings.addAll(tables.warnings);
        return warnings;
    }

    /** The text with these values of parameters and starting sizes, its comments and layout kept. */
    public String textWith(Map<String, Double> values) {
        Map<String, Double> all = new HashMap<>(settings);
        for (Map.Entry<String, Double> value : values.entrySet()) {
            all.put(settable(value.getKey()), value.getValue());
        }
        return all.isEmpty() ? source.text : ValueEditor.rewrite(source.text, names, unstaged, all);
    }

    /** The model with its strata written out. Reading this text gives the same model. */
    public String flatText() {
        return settings.isEmpty()
                ? ModelPrinter.text(unstaged, delays)
                : parse(textWith(Map.of()), source.name, tables.copy()).flatText();
    }

    /** The name of a parameter or population as a {@link Scenario} spells it, however the user typed it. */
    public String settable(String typed) {
        return SettableNames.find(typed, scenario, names);
    }

    /** An expression to show, which may use {@code count}. Messages call the text by the option's name. */
    public Expr expression(String text, String option) {
        Expr rate = source.origins.isEmpty() ? null : reactionRate(text.strip().replace("`", ""));
        return rate != null ? rate : read(text, option, Use.ANY);
    }

    /** In SBML a reaction's id stands for its rate. */
    private @Nullable Expr reactionRate(String id) {
        Expr rate = null;
        for (Transition transition : names.variables.containsKey(id) ? List.<Transition>of() : model().transitions()) {
            if (transition.name().equals(id)) {
                rate = transition.rate();
            } else if (rate != null && transition.name().equals(id + " reversed")) {
                rate = Expr.of(Op.SUB, rate, transition.rate());
            }
        }
        return rate;
    }

    /** An expression of the states, the parameters and the time. */
    public Expr stateExpression(String text, String option) {
        return read(text, option, Use.states("`" + option + "`"));
    }

    /** An expression of numbers and parameters. */
    public Expr constant(String text, String option) {
        return read(text, option, Use.parameters("a value that is set"));
    }

    private Expr read(String text, String option, Use use) {
        Source other = new Source(option, text);
        try {
            // A name that needs back-quotes in a formula may go without them alone.
            String name = Characters.composed(text.strip());
            boolean alone = names.variables.containsKey(name) && !Characters.RESERVED.contains(name)
                    || name.endsWith("]") && scenario.names().contains(name);
            return resolve(
                    alone ? new Node.Ref(name, List.of(), new Span(0, other.text.length())) : Parser.expression(other),
                    other,
                    use);
        } catch (Mistake mistake) {
            throw new InputException(other.place(mistake.span), mistake.text);
        }
    }

    private synchronized Expr resolve(Node node, Source other, Use use) {
        new NameCheck(other, names).check(node);
        other.failOnProblems();
        resolver.turnTo(other);
        Expr expr = resolver.resolve(node, Scope.NONE, use);
        return stages == null ? expr : stages.staged(expr);
    }

    /** A measure over a run's whole path, such as {@code max(I)} or {@code total(infection)}. */
    public Measure measure(String text) {
        Source other = new Source("--measure", text);
        try {
            Node node = Parser.expression(other);
            if (!(node instanceof Node.Call call)
                    || !MEASURES.contains(call.name())
                    || call.parts().size() != 1) {
                String meant = node instanceof Node.Call call && !MEASURES.contains(call.name())
                        ? Spelling.closest(call.name(), MEASURES)
                        : null;
                throw new Mistake(
                        node.span(),
                        meant != null
                                ? "unknown measure; did you mean `" + meant + "`?"
                                : "a measure is one of " + Spelling.list(MEASURES)
                                        + " around one expression, as in `max(I)`");
            }
            Measure.Kind kind = Measure.Kind.valueOf(call.name().toUpperCase(Locale.ROOT));
            if (kind == Measure.Kind.TOTAL) {
                names.transition(call);
                return new Measure(
                        text, kind, resolve(new Node.Call("count", call.parts(), call.span()), other, Use.ANY));
            }
            return new Measure(
                    text, kind, resolve(call.parts().get(0), other, Use.states("a measure other than `total`")));
        } catch (Mistake mistake) {
            throw new InputException(other.place(mistake.span), mistake.text);
        }
    }
}
