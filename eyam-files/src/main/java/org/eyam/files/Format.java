package org.eyam.files;

import java.nio.file.Path;
import java.util.Locale;
import org.eyam.error.InputException;

/** A form in which a report can be written. More may be added. */
public enum Format {
    /** Short and aligned, for reading. Long tables are cut and numbers rounded. */
    TEXT,
    /** One whole table at full precision. */
    CSV,
    /** The values, every table and the warnings, at full precision. */
    JSON,
    /** The figures, as panels of one drawing. */
    SVG,
    /** The figures, as panels of one picture. */
    PNG,
    /** One self-contained page. */
    HTML,
    /** The figures, as panels of one page of vectors with embedded fonts. */
    PDF;

    /**
     * The format that a file's extension asks for, in upper or lower case.
     *
     * @throws InputException if it is not {@code .csv}, {@code .json}, {@code .svg}, {@code .png}, {@code .pdf} or {@code .html}
     */
    public static Format of(Path file) {
        String name = file.toString().toUpperCase(Locale.ROOT);
        for (Format format : values()) {
            if (format != TEXT && name.endsWith("." + format.name())) {
                return format;
            }
        }
        throw new InputException(
                "cannot tell what to write to `" + file + "`; end its name in .csv, .json, .svg, .png, .pdf or .html");
    }
}
