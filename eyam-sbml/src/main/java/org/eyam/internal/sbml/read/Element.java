package org.eyam.internal.sbml.read;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.jspecify.annotations.Nullable;

/** An XML element that knows its place. In its text, a space stands for each child; a message has its children's words too. */
record Element(
        String namespace,
        String name,
        Map<QName, String> attributes,
        List<Element> children,
        StringBuilder text,
        Place place) {
    private static final int DEEPEST = 600;

    /** Reads a document's root. Nothing outside the text is ever opened. */
    static Element parse(String document, String source) {
        String xml = document.startsWith("\uFEFF") ? document.substring(1) : document;
        List<String> lines = xml.lines().toList();
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, DEEPEST + 1);
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        try {
            return root(factory.createXMLStreamReader(new StringReader(xml)), source, lines);
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new InputException(
                    place(e.getLocation(), 1, source, lines),
                    reason.contains("EOF") || reason.contains("end of input")
                            ? "the XML ends too soon; the file may have been cut off, so fetch or save it again"
                            : "this is not well-formed XML: " + reason);
        }
    }

    private static Element root(XMLStreamReader reader, String source, List<String> lines) throws XMLStreamException {
        Deque<Element> open = new ArrayDeque<>();
        Element last = null;
        // The message that is open, if any, and its depth.
        StringBuilder message = null;
        int messageDepth = 0;
        while (reader.hasNext()) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    Element element = start(
                            reader,
                            place(reader.getLocation(), reader.getLocalName().length() + 1, source, lines));
                    if (open.size() == DEEPEST) {
                        throw element.unsupported("XML nested past " + DEEPEST + " levels");
                    }
                    if (!open.isEmpty()) {
                        open.element().children.add(element);
                        open.element().text.append(' ');
                    }
                    open.push(element);
                    if (message == null && element.name.equals("message")) {
                        message = element.text;
                        messageDepth = open.size();
                    } else if (message != null
                            && List.of("p", "br", "div", "li").contains(element.name)) {
                        message.append(' ');
                    }
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    last = open.pop();
                    message = open.size() < messageDepth ? null : message;
                }
                case XMLStreamConstants.CHARACTERS ->
                    (message == null ? open.element().text : message).append(reader.getText());
                case XMLStreamConstants.DTD ->
                    throw new InputException(
                            place(reader.getLocation(), 9, source, lines),
                            "a DOCTYPE is not supported, and SBML has none; if this is an SBML file, remove it");
                default -> {}
            }
        }
        return Objects.requireNonNull(last);
    }

    private static Element start(XMLStreamReader reader, Place place) {
        Map<QName, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(
                    reader.getAttributeName(i), reader.getAttributeValue(i).strip());
        }
        return new Element(
                reader.getName().getNamespaceURI(),
                reader.getLocalName(),
                attributes,
                new ArrayList<>(),
                new StringBuilder(),
                place);
    }

    private static Place place(@Nullable Location at, int length, String source, List<String> lines) {
        int line = at == null ? 1 : Math.max(1, Math.min(lines.size(), at.getLineNumber()));
        int column = at == null ? 1 : Math.max(1, at.getColumnNumber());
        return new Place(source, line, column, length, lines.isEmpty() ? "" : lines.get(line - 1));
    }

    /** The value, or an empty text. */
    String attribute(String attribute) {
        return attributes.getOrDefault(new QName(attribute), "");
    }

    InputException wrong(String message) {
        return new InputException(place, message);
    }

    InputException unsupported(String feature) {
        return wrong("Eyam does not support " + feature);
    }
}
