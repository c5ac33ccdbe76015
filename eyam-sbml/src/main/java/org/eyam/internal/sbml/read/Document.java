package org.eyam.internal.sbml.read;

import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.eyam.error.Place;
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
        quietenLogging();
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

    /**
     * JSBML brings a Log4j configuration that prints on standard output and writes a file in the working directory.
     * Unless the program around us has a configuration of its own, logging is turned off before it starts.
     */
    private static void quietenLogging() {
        ClassLoader loader = Document.class.getClassLoader();
        if (loader.getResource("org/apache/spark/SparkContext.class") != null) {
            // Spark cannot start on Log4j's simple provider.
            return;
        }
        for (String name : List.of("log4j2", "log4j2-test")) {
            for (String extension : List.of(".xml", ".properties", ".json", ".yaml", ".yml")) {
                URL found = loader.getResource(name + extension);
                if (found != null && !found.getPath().matches(".*/(jsbml|biojava)-[^/]*!/.*")) {
                    return;
                }
            }
        }
        if (System.getProperty("log4j2.configurationFile", System.getProperty("log4j.configurationFile")) == null) {
            System.getProperties()
                    .putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
        }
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
