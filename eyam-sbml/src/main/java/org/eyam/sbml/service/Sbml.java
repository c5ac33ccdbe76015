package org.eyam.sbml.service;

import org.eyam.language.SbmlService;
import org.eyam.model.Scenario;
import org.eyam.sbml.read.Translator;
import org.eyam.sbml.write.Exporter;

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
