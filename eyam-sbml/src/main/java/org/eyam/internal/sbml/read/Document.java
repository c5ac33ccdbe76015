package org.eyam.internal.sbml.read;

import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.eyam.error.Place;
import org.eyam.internal.text.LibraryLogging;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SBase;
import org.sbml.jsbml.xml.stax.SBMLReader;

/**
 * A model as JSBML reads it, with the place of each of its parts.
 *
 * @param messages by the mark of their constraint
 * @param molar the ids of the species that are measured in moles
 */
record Document(Model model, List<Place> places, Map<String, String> messages, Set<String> molar) {
    static {
        LibraryLogging.quieten();
    }

    static Document read(String xml, String source) {
        Element root = Element.parse(xml, source);
        DocumentValidation screened = new DocumentValidation(root);
        try {
            return new Document(parse(screened.xml.toString()), screened.places, screened.messages, Units.molar(root));
        } catch (XMLStreamException | RuntimeException e) {
            throw root.wrong("this is not valid SBML of its level and version: " + e.getMessage());
        }
    }

    /** JSBML's parsers share state between readers. */
    private static synchronized Model parse(String xml) throws XMLStreamException {
        return new SBMLReader().readSBMLFromString(xml).getModel();
    }

    Place place(SBase part) {
        return place(part.getMetaId());
    }

    /** Of a name or a call. */
    Place place(ASTNode node) {
        return place(node.getId());
    }

    private Place place(String mark) {
        return places.get(Integer.parseInt(mark.substring(1)));
    }
}
