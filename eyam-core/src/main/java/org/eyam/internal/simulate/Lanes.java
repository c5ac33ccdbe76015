package org.eyam.internal.simulate;

import java.util.function.Consumer;
import org.eyam.internal.model.Scenario;

/** Makes runs together in vector lanes, with the results that they would have singly. For one thread. */
interface Lanes {
    /** Makes every run that the source gives. */
    void run(Scenario scenario, long seed, Block.Source source, Consumer<Recording> sink);
}
