package org.eyam.internal.sbml.service;

import org.eyam.internal.language.SbmlService;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.sbml.read.Translator;
import org.eyam.internal.sbml.write.Exporter;

/** Provides the service. */
public final class Sbml implements SbmlService {
    /** For the service loader. */
    public Sbml() {}

    @Override
    public Translation read(String xml, String source) {
        return Translator.translate(xml, source);
    }

    @Override
    public Export write(Scenario scenario, String name) {
        return Exporter.export(scenario, name);
    }
}
