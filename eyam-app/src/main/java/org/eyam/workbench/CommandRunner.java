package org.eyam.workbench;

import java.util.List;
import org.eyam.report.Progress;
import org.eyam.report.Report;

/** The commands. The page asks for a job in the words of its command, so that the two cannot differ. */
public interface CommandRunner {
    /** Does a job, reading nothing but the inputs and writing nothing. */
    Report run(List<String> words, PageInputs inputs, Progress progress);

    /** The words as a line to paste into a terminal. */
    String line(List<String> words);

    /** What to tell the user of a failure. */
    String explain(Throwable failure);

    /** The commands with their options, the methods and the words of the language, as JSON. */
    String catalog();
}
