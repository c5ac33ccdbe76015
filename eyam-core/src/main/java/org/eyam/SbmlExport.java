package org.eyam;

import java.util.List;
import org.eyam.internal.language.SbmlService;

/**
 * A model as SBML Level 3 Version 2. It needs the module {@code eyam-sbml}, as does reading SBML with
 * {@link Model#load}. Immutable.
 *
 * <pre>{@code
 * SbmlExport export = SbmlExport.of(Model.load("sir"));
 * Files.writeString(Path.of("sir.xml"), export.xml());
 * }</pre>
 */
public final class SbmlExport {
    private final SbmlService.Export export;

    private SbmlExport(SbmlService.Export export) {
        this.export = export;
    }

    /** Exports a model, with the values that have been set. */
    public static SbmlExport of(Model model) {
        return new SbmlExport(SbmlService.find().write(model.scenario(), model.name()));
    }

    /** The document, to be saved as UTF-8. */
    public String xml() {
        return export.xml();
    }

    /** What the model has that SBML cannot carry, such as priors and observations. */
    public List<String> warnings() {
        return export.warnings();
    }
}
