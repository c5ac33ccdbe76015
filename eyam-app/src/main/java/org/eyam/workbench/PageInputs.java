package org.eyam.workbench;

import java.util.function.Supplier;
import org.eyam.Model;
import org.eyam.data.Data;
import org.eyam.data.DataOptions;
import org.eyam.data.Folder;

/**
 * All that a job from the page may read.
 *
 * @param model the page's model, whatever the command line calls it
 */
public record PageInputs(Supplier<Model> model, Folder folder) {
    /** Reads a table. The model's own is read through the model, which also finds the built-in data. */
    public Data data(String name, DataOptions options) {
        Model own = model.get();
        return name.equals(own.check().values().get("data"))
                ? own.data(options)
                : Data.read(folder, name, own.onCalendar(options));
    }
}
