package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eyam.error.Place;

/** The part of {@link DocumentValidation} that checks MathML, and copies it in its plainest form. */
final class MathValidation {
    private static final String SYMBOLS = "http://www.sbml.org/sbml/symbols/";
    private static final double AVOGADRO = 6.02214179e23;
    private static final Set<String> CONSTANTS =
            Set.of("true", "false", "pi", "exponentiale", "infinity", "notanumber");
    private static final Set<String> UNARY = Set.of(
            ("abs exp ln log root floor ceiling factorial not sin cos tan sec csc cot sinh cosh tanh sech csch coth"
                            + " arcsin arccos arctan arcsec arccsc arccot arcsinh arccosh arctanh arcsech arccsch arccoth")
                    .split(" ", -1));
    private static final Set<String> BINARY = Set.of("divide", "power", "quotient", "rem", "implies", "neq");
    private static final Set<String> ANY = Set.of("plus", "times", "and", "or", "xor", "eq", "lt", "leq", "gt", "geq");

    private final StringBuilder xml;
    private final List<Place> places;

    MathValidation(StringBuilder xml, List<Place> places) {
        this.xml = xml;
        this.places = places;
    }

    /** Mathematics that is empty is left out, since it says as little. */
    void copy(Element math) {
        if (!math.children().isEmpty() || !math.text().toString().isBlank()) {
            xml.append("<math xmlns=\"http://www.w3.org/1998/Math/MathML\">");
            values(math, 1);
            xml.append("</math>");
        }
    }

    private void values(Element parent, int count) {
        if (parent.children().size() != count || !parent.text().toString().isBlank()) {
            throw parent.wrong("`<" + parent.name() + ">` must hold "
                    + (count == 1 ? "one MathML element" : "a value and then a condition"));
        }
        parent.children().forEach(this::value);
    }

    private void wrapped(Element element, int count) {
        xml.append('<').append(element.name()).append('>');
        values(element, count);
        xml.append("</").append(element.name()).append('>');
    }

    private void value(Element element) {
        List<Element> children = element.children();
        switch (element.name()) {
            case "ci" -> name(element);
            case "cn" -> number(number(element));
            case "csymbol" -> symbol(element, false);
            case "apply" -> apply(element);
            case "piecewise" -> piecewise(element);
            case "semantics" -> value(first(element));
            case "lambda" -> {
                if (children.isEmpty()
                        || children.get(children.size() - 1).name().equals("bvar")) {
                    throw element.wrong("this function has no body");
                }
                xml.append("<lambda>");
                for (Element argument : children.subList(0, children.size() - 1)) {
                    if (!argument.name().equals("bvar")
                            || !first(argument).name().equals("ci")) {
                        throw argument.wrong(
                                "before its body a function has only arguments, each a `<ci>` in a `<bvar>`");
                    }
                    wrapped(argument, 1);
                }
                value(children.get(children.size() - 1));
                xml.append("</lambda>");
            }
            default -> {
                if (!CONSTANTS.contains(element.name())) {
                    throw element.unsupported("`<" + element.name() + ">` as a value in MathML");
                }
                xml.append('<').append(element.name()).append("/>");
            }
        }
    }

    private static Element first(Element element) {
        if (element.children().isEmpty()) {
            throw element.wrong("this `<" + element.name() + ">` is empty");
        }
        return element.children().get(0);
    }

    private void name(Element element) {
        xml.append("<ci id=\"p").append(places.size()).append("\">");
        xml.append(DocumentValidation.id(element, element.text().toString().strip()))
                .append("</ci>");
        places.add(element.place());
    }

    private void number(double value) {
        xml.append("<cn>").append(value).append("</cn>");
    }

    private static double number(Element element) {
        String type = element.attribute("type");
        if (!List.of("", "real", "integer", "rational", "e-notation").contains(type)
                || !List.of("", "10").contains(element.attribute("base"))) {
            throw element.unsupported("numbers of this type or base");
        }
        String text = element.text().toString().strip();
        String[] parts = text.split("\\s+", -1);
        if (parts.length == 2 && type.equals("rational")) {
            return DocumentValidation.number(element, parts[0]) / DocumentValidation.number(element, parts[1]);
        }
        return DocumentValidation.number(
                element, parts.length == 2 && type.equals("e-notation") ? parts[0] + "e" + parts[1] : text);
    }

    private void symbol(Element element, boolean applied) {
        String url = element.attribute("definitionURL");
        if (!applied && url.equals(SYMBOLS + "avogadro")) {
            number(AVOGADRO);
        } else if (url.equals(SYMBOLS + (applied ? "rateOf" : "time")) || applied && url.equals(SYMBOLS + "delay")) {
            xml.append("<csymbol encoding=\"text\" definitionURL=\"")
                    .append(url)
                    .append("\">symbol</csymbol>");
        } else {
            throw element.unsupported("the symbol `" + url + "` here");
        }
    }

    private void piecewise(Element element) {
        List<Element> parts = element.children();
        if (parts.isEmpty()) {
            number(Double.NaN);
            return;
        }
        xml.append("<piecewise>");
        for (Element part : parts) {
            boolean otherwise = part.name().equals("otherwise") && part == parts.get(parts.size() - 1);
            if (!otherwise && !part.name().equals("piece")) {
                throw part.wrong("`<piecewise>` holds any number of `<piece>`, and then at most one `<otherwise>`");
            }
            wrapped(part, otherwise ? 1 : 2);
        }
        xml.append("</piecewise>");
    }

    private void apply(Element element) {
        Element operator = first(element);
        String name = operator.name();
        List<Element> operands =
                new ArrayList<>(element.children().subList(1, element.children().size()));
        if (name.equals("piecewise") && operands.isEmpty()) {
            piecewise(operator);
            return;
        }
        xml.append("<apply>");
        if (name.equals("ci")) {
            name(operator);
        } else if (name.equals("csymbol")) {
            symbol(operator, true);
            if (operator.attribute("definitionURL").equals(SYMBOLS + "delay")) {
                if (operands.size() != 2) {
                    throw operator.wrong("`delay` takes a value and a length of time");
                }
            } else if (operands.size() != 1 || !operands.get(0).name().equals("ci")) {
                throw operator.wrong("`rateOf` takes one id");
            }
        } else {
            String qualifier = name.equals("log") ? "logbase" : name.equals("root") ? "degree" : "";
            Element qualified = operands.stream()
                    .filter(operand -> operand.name().equals(qualifier))
                    .findFirst()
                    .orElse(null);
            operands.removeIf(operand -> operand == qualified);
            checkOperands(operator, operands.size());
            xml.append('<').append(name).append("/>");
            if (qualified != null) {
                wrapped(qualified, 1);
            }
        }
        operands.forEach(this::value);
        xml.append("</apply>");
    }

    private static void checkOperands(Element operator, int count) {
        String name = operator.name();
        boolean fits;
        if (UNARY.contains(name) || BINARY.contains(name)) {
            fits = count == (UNARY.contains(name) ? 1 : 2);
        } else if (name.equals("minus")) {
            fits = count == 1 || count == 2;
        } else if (name.equals("min") || name.equals("max") || ANY.contains(name)) {
            fits = count > 0 || ANY.contains(name);
        } else {
            throw operator.unsupported("the operator `<" + name + ">`, which is not part of SBML's MathML");
        }
        if (!fits) {
            throw operator.wrong("`<" + name + ">` cannot take " + count + (count == 1 ? " operand" : " operands"));
        }
    }
}
