package org.eyam;

import java.util.ArrayList;
import java.util.List;
import org.eyam.internal.calendar.Calendar;
import org.eyam.internal.language.SbmlService;
import org.eyam.internal.text.Spelling;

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
        SbmlService.Export export = SbmlService.find().write(model.scenario(), model.name());
        List<String> warnings = new ArrayList<>(export.warnings());
        Calendar calendar = model.parsed().calendar();
        if (calendar != null) {
            warnings.add("SBML cannot carry the calendar; the model's times are " + calendar.describe());
        }
        if (!model.scenarios().isEmpty()) {
            warnings.add("SBML cannot carry scenarios; left out: " + Spelling.list(model.scenarios()));
        }
        return new SbmlExport(new SbmlService.Export(export.xml(), List.copyOf(warnings)));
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
