package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.eyam.data.Folder;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.calendar.Dates;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.check.ModelWarnings;
import org.eyam.internal.language.check.NameCheck;
import org.eyam.internal.language.check.ValueCheck;
import org.eyam.internal.language.expand.CalendarChoice;
import org.eyam.internal.language.expand.ErlangStages;
import org.eyam.internal.language.expand.ExpressionContext;
import org.eyam.internal.language.expand.InputFiles;
import org.eyam.internal.language.expand.ModelExpansion;
import org.eyam.internal.language.expand.Resolver;
import org.eyam.internal.language.expand.Scope;
import org.eyam.internal.language.expand.SymbolTable;
import org.eyam.internal.language.expand.TransitionExpansion;
import org.eyam.internal.language.expand.Variable;
import org.eyam.internal.language.parse.Characters;
import org.eyam.internal.language.parse.Lexer;
import org.eyam.internal.language.parse.SourceError;
import org.eyam.internal.language.parse.SourceText;
import org.eyam.internal.language.parse.Span;
import org.eyam.internal.language.parse.StatementParser;
import org.eyam.internal.language.parse.Statements;
import org.eyam.internal.language.parse.SyntaxNode;
import org.eyam.internal.language.parse.Token;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.language.print.StatementEditor;
import org.eyam.internal.language.print.TableFile;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Measure;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/** A model's text, its flat form, and the names by which further expressions reach into it. Safe to share. */
public final class ParsedModel {
    private static final int MOST_CALENDARS = 4;

    /** The same text on other calendars, so that a second job on the same data finds its compiled code. */
    private final Map<CalendarChoice.Found, ParsedModel> recalendared = new HashMap<>();

    private final CalendarChoice.Found found;
    final SourceText source;
    private final Statements syntax;
    final InputFiles tables;
    final SymbolTable names;
    final Map<String, Double> settings;
    private final Set<String> used;
    private final Resolver resolver;
    private final Map<Integer, TransitionExpansion.Delay> delays;
    private final Map<Expr, Place> interpolations;
    private final List<Expr> fixedDelays;
    private final FlatModel unstaged;
    private final @Nullable ErlangStages stages;
    private final Scenario scenario;
    public final ScenarioLines scenarios;

    private ParsedModel(
            SourceText source,
            Statements syntax,
            InputFiles tables,
            Map<String, Double> settings,
            CalendarChoice.Found found) {
        this.found = found;
        this.source = source;
        this.syntax = syntax;
        this.tables = tables;
        this.settings = settings;
        names = new SymbolTable(source, syntax);
        NameCheck check = new NameCheck(source, names);
        check.model(syntax);
        used = check.used;
        ModelExpansion expansion = new ModelExpansion(source, syntax, names, tables, settings, found.calendar());
        unstaged = expansion.model();
        resolver = expansion.resolver;
        interpolations = resolver.interpolations.checked(unstaged, source);
        fixedDelays = resolver.delays.checked(unstaged, source);
        delays = expansion.transitions.delays;
        stages = delays.isEmpty() ? null : new ErlangStages(unstaged, delays);
        scenario = withSettings(stages == null ? unstaged : stages.model(), settings);
        scenarios = ScenarioLines.of(expansion.events.scenarios, stages);
    }

    /**
     * Reads a model.
     *
     * @param name what messages call the text
     * @param folder where its tables are
     * @throws InputException with every problem of the text
     */
    public static ParsedModel parse(String text, String name, Folder folder) {
        return parse(text, name, new InputFiles(folder, null));
    }

    /** Reads a model that was translated, so that messages name the places in the original. */
    public static ParsedModel parse(SbmlService.Translation translation, String name, Folder folder) {
        return parse(new SourceText(name, translation.text(), translation.origins()), new InputFiles(folder, null));
    }

    static ParsedModel parse(String text, String name, InputFiles tables) {
        return parse(new SourceText(name, text), tables);
    }

    static ParsedModel parse(SourceText source, InputFiles tables) {
        Statements syntax = StatementParser.model(source);
        return new ParsedModel(
                        source, syntax, tables, Map.of(), CalendarChoice.find(syntax, tables, ReadingOptions.NONE))
                .checked();
    }

    /** For a text whose calendar has been settled elsewhere. */
    static ParsedModel parse(SourceText source, InputFiles tables, @Nullable Calendar calendar) {
        return new ParsedModel(
                source, StatementParser.model(source), tables, Map.of(), new CalendarChoice.Found(calendar, ""));
    }

    private ParsedModel checked() {
        if (resolver.firstDate == null || calendar() != null) {
            ValueCheck check = valueCheck(scenario);
            check.rangesAndPriors(model());
            check.failOnProblems();
        }
        return this;
    }

    private SourceText freshSource() {
        return new SourceText(source.name, source.text, source.origins);
    }

    /** The date of time 0 and the unit, if anything gives them. */
    public @Nullable Calendar calendar() {
        return found.calendar();
    }

    /** The file whose first row gave time 0, or empty if the user did. */
    public String calendarFile() {
        return found.takenFrom();
    }

    /** What the text says of the start and the unit. */
    public ReadingOptions statedCalendar() {
        return CalendarChoice.stated(syntax);
    }

    /** The first input that has dates, or empty. */
    public String datedInput() {
        return tables.datedInput;
    }

    /** The first date in the text, if it has any. */
    public @Nullable Place firstDate() {
        return resolver.firstDate;
    }

    /** The same text, with no values set, where the user has said more of the calendar. */
    public synchronized ParsedModel withCalendar(ReadingOptions given) {
        CalendarChoice.Found other = CalendarChoice.find(syntax, tables, given);
        return on(other.calendar(), other.takenFrom());
    }

    /**
     * The same text, with no values set, on another calendar.
     *
     * @param file the one whose first row gave time 0, or empty
     */
    public synchronized ParsedModel on(@Nullable Calendar calendar, String file) {
        CalendarChoice.Found other = new CalendarChoice.Found(calendar, file);
        if (other.equals(found) && settings.isEmpty()) {
            return this;
        }
        if (recalendared.size() == MOST_CALENDARS && !recalendared.containsKey(other)) {
            recalendared.clear();
        }
        return recalendared.computeIfAbsent(
                other, key -> new ParsedModel(freshSource(), syntax, tables.copy(), Map.of(), key).checked());
    }

    /** The same text, with no values set, and with a {@code time} line that it lacked. */
    public synchronized ParsedModel withSpan(double from, double to) {
        String line = "time " + ExpressionPrinter.number(from) + " .. " + ExpressionPrinter.number(to);
        SourceText longer = new SourceText(source.name, StatementEditor.appended(source.text, line), source.origins);
        return new ParsedModel(longer, StatementParser.model(longer), tables.copy(), Map.of(), found);
    }

    /** What the {@code data} line says, if there is one. */
    public @Nullable TableFile data() {
        String file = model().data();
        return file == null ? null : new TableFile(file, CalendarChoice.dataOptions(syntax));
    }

    /** What the user should know about how the tables and inputs were read. */
    public List<String> fileWarnings() {
        return List.copyOf(tables.warnings);
    }

    /** Whether an expression has a date in it. */
    public static boolean mentionsDate(String expression) {
        return Lexer.statements(new SourceText("", expression)).stream()
                .flatMap(List::stream)
                .anyMatch(token -> token.kind() == Token.Kind.STRING && Dates.looksIso(token.text()));
    }

    /** Whether the text gives this parameter's value, or the start of its range, as a date. */
    public boolean isDate(String parameter) {
        Variable variable = names.variables.get(parameter.replaceFirst("\\[.*", ""));
        if (variable == null) {
            return false;
        }
        Statements.Interval range = variable.declaration.range();
        return variable.value(0) instanceof SyntaxNode.Text || range != null && range.from() instanceof SyntaxNode.Text;
    }

    /** The same text expanded anew with these values, which is how a {@link #structural} parameter is set. */
    public synchronized ParsedModel expandedWith(Map<String, Double> values) {
        return new ParsedModel(freshSource(), syntax, tables.copy(), new LinkedHashMap<>(values), found);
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
        interpolations.forEach(check::interpolation);
        fixedDelays.forEach(check::delay);
        check.values(values);
        for (Map.Entry<Integer, TransitionExpansion.Delay> delay : delays.entrySet()) {
            check.positive(
                    delay.getValue().mean(),
                    "the mean of a delay",
                    unstaged.transitions().get(delay.getKey()).place());
        }
        for (Statements.Interval time : syntax.times) {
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
        return ModelWarnings.of(source, names, used, withSettings(unstaged, settings));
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
                ? ModelPrinter.text(unstaged, delays, scenarios.written(), calendar(), data())
                : parse(new SourceText(source.name, textWith(Map.of())), tables.copy(), calendar())
                        .flatText();
    }

    /** The name of a parameter or population as a {@link Scenario} spells it, however the user typed it. */
    public String settable(String typed) {
        return SettableNames.find(typed, scenario, names);
    }

    /** An expression to show, which may use {@code count}. Messages call the text by the option's name. */
    public Expr expression(String text, String option) {
        Expr rate = source.origins.isEmpty() ? null : reactionRate(text.strip().replace("`", ""));
        return rate != null ? rate : read(text, option, ExpressionContext.ANY);
    }

    /** In SBML a reaction's id stands for its rate. */
    private @Nullable Expr reactionRate(String id) {
        Expr rate = null;
        for (Transition transition : names.variables.containsKey(id) ? List.<Transition>of() : model().transitions()) {
            if (transition.name().equals(id)) {
                rate = transition.rate();
            } else if (rate != null && transition.name().equals(id + " reversed")) {
                rate = Expr.of(Operator.SUB, rate, transition.rate());
            }
        }
        return rate;
    }

    /** An expression of the states, the parameters and the time. */
    public Expr stateExpression(String text, String option) {
        return read(text, option, ExpressionContext.states("`" + option + "`"));
    }

    /** An expression of numbers and parameters. */
    public Expr constant(String text, String option) {
        return read(text, option, ExpressionContext.parameters("a value that is set"));
    }

    private Expr read(String text, String option, ExpressionContext context) {
        SourceText other = new SourceText(option, text);
        try {
            // A name that needs back-quotes in a formula may go without them alone.
            String name = Characters.composed(text.strip());
            boolean alone = names.variables.containsKey(name) && !Characters.RESERVED.contains(name)
                    || name.endsWith("]") && (scenario.names().contains(name) || isOddElement(name));
            return resolve(
                    alone
                            ? new SyntaxNode.Ref(name, List.of(), new Span(0, other.text.length()))
                            : StatementParser.expression(other),
                    other,
                    context);
        } catch (SourceError error) {
            throw new InputException(other.place(error.span), error.text);
        }
    }

    synchronized Expr resolve(SyntaxNode node, SourceText other, ExpressionContext context) {
        new NameCheck(other, names).check(node);
        other.failOnProblems();
        resolver.switchSource(other);
        Expr expr = resolver.resolve(node, Scope.NONE, context);
        resolver.interpolations.checked(unstaged, other);
        resolver.delays.checked(unstaged, other);
        return stages == null ? expr : stages.staged(expr);
    }

    /** The array of a name, or null if the name is not an array's. */
    public synchronized @Nullable ArrayElements array(String name) {
        Variable variable = names.variables.get(name);
        if (variable == null || variable.dims().isEmpty()) {
            return null;
        }
        return new ArrayElements(
                variable.dims().stream().map(dimension -> dimension.name).toList(),
                IntStream.range(0, variable.size).mapToObj(variable::name).toList(),
                variable.role == Statements.Role.STATE);
    }

    /** Whether a text names an element by a label, such as 5-14, that would otherwise be read as a formula. */
    private boolean isOddElement(String name) {
        ArrayElements array =
                name.matches("[^\\[]+\\[.*[^\\w,].*]") ? array(name.substring(0, name.indexOf('['))) : null;
        return array != null && array.names().contains(name);
    }

    /** Whether a text is a word that the model has not defined, so that the word may have a meaning of its own. */
    public boolean isUndefinedName(String text, String word) {
        return text.strip().equals(word) && !names.variables.containsKey(word);
    }

    /** A measure over a run's whole path, such as {@code max(I)}, or else {@code r0} or an expression of parameters. */
    public Measure measure(String text) {
        return MeasureReader.read(this, text);
    }
}
