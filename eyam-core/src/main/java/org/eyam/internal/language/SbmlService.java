package org.eyam.internal.language;

import java.util.List;
import java.util.ServiceLoader;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.model.Scenario;

/** Turns SBML into the model language, and a model into SBML. The module {@code eyam-sbml} provides it. */
public interface SbmlService {
    /**
     * A model's text.
     *
     * @param origins for each of its lines, the place in the SBML that it came from
     */
    record Translation(String text, List<Place> origins) {}

    /** A document, and what it could not carry. */
    record Export(String xml, List<String> warnings) {}

    /** @param source what messages call the document */
    Translation read(String xml, String source);

    Export write(Scenario scenario, String name);

    /** The service on the class path. */
    static SbmlService find() {
        return ServiceLoader.load(SbmlService.class, SbmlService.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InputException("SBML needs the module eyam-sbml on the class path"));
    }
}
