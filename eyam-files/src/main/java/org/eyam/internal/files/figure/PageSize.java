package org.eyam.internal.files.figure;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eyam.error.InputException;

/**
 * The size that a picture is asked to have, in CSS pixels, of which there are 96 to the inch.
 *
 * @param printed whether it was given as a length, so that a PNG needs more pixels than these
 */
public record PageSize(double width, double height, boolean printed) {
    static final double PER_INCH = 96;
    static final double PER_MM = PER_INCH / 25.4;

    private static final double LEAST_WIDTH = 45 * PER_MM;
    private static final double LEAST_HEIGHT = 35 * PER_MM;
    private static final double MOST = 5000;
    private static final Pattern FORM =
            Pattern.compile("(\\d+\\.?\\d*) *(mm|cm|in|px)? *[x×] *(\\d+\\.?\\d*) *(mm|cm|in|px)");

    /** Reads a text such as {@code 85x60mm}. */
    public static PageSize parse(String text) {
        Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!form.matches()) {
            throw new InputException(
                    "`--size` needs a width, a height and mm, cm, in or px, as in 85x60mm, not `" + text + "`");
        }
        String unit = form.group(4);
        double width = Double.parseDouble(form.group(1)) * pixels(form.group(2) == null ? unit : form.group(2));
        double height = Double.parseDouble(form.group(3)) * pixels(unit);
        if (width < LEAST_WIDTH - 0.5 || height < LEAST_HEIGHT - 0.5) {
            throw new InputException(
                    "`--size " + text + "` is too small for legible type; the least is 45x35mm, or 170x132px");
        }
        if (Math.max(width, height) > MOST) {
            throw new InputException("`--size " + text + "` is too large; a side has at most 132 cm, or 5,000 px");
        }
        return new PageSize(width, height, !unit.equals("px"));
    }

    private static double pixels(String unit) {
        return switch (unit) {
            case "mm" -> PER_MM;
            case "cm" -> 10 * PER_MM;
            case "in" -> PER_INCH;
            default -> 1;
        };
    }
}
