package org.eyam.cli.option;

import static org.eyam.internal.option.OptionDescription.flag;
import static org.eyam.internal.option.OptionDescription.repeatable;
import static org.eyam.internal.option.OptionDescription.single;

import org.eyam.internal.option.OptionDescription;
import org.eyam.internal.option.OptionDescription.Section;
import org.eyam.internal.option.ValueType;

/** The options that choose a report's figures and set their look. */
public final class FigureOptions {
    public static final OptionDescription FIGURE = repeatable(
                    "--figure", ValueType.TEXT, "NAME", "Draw this figure. JSON lists the names.")
            .withDefaultRule("all")
            .in(Section.OUTPUT)
            .inWorkbench("Figure");
    public static final OptionDescription TITLE = single(
                    "--title", ValueType.TEXT, "TEXT", "The figure's title, or a heading over several.")
            .in(Section.OUTPUT)
            .inWorkbench("Title");
    public static final OptionDescription X_LABEL = single(
                    "--x-label", ValueType.TEXT, "TEXT", "The label of the horizontal axis.")
            .in(Section.OUTPUT)
            .inWorkbench("X label");
    public static final OptionDescription Y_LABEL = single(
                    "--y-label", ValueType.TEXT, "TEXT", "The label of the vertical axis.")
            .in(Section.OUTPUT)
            .inWorkbench("Y label");
    public static final OptionDescription X_RANGE = single(
                    "--x-range", ValueType.TEXT, "LO..HI", "The ends of the horizontal axis, as numbers or dates.")
            .in(Section.OUTPUT)
            .inWorkbench("X range");
    public static final OptionDescription Y_RANGE = single(
                    "--y-range", ValueType.TEXT, "LO..HI", "The ends of the vertical axis.")
            .in(Section.OUTPUT)
            .inWorkbench("Y range");
    public static final OptionDescription LOG_Y = flag("--log-y", "Make the vertical axis logarithmic.")
            .in(Section.OUTPUT)
            .inWorkbench("Log scale");
    public static final OptionDescription HIDE = repeatable(
                    "--hide", ValueType.TEXT, "SERIES", "Leave out the series that has this name in a legend.")
            .in(Section.OUTPUT)
            .inWorkbench("Hide");
    public static final OptionDescription SIZE = single(
                    "--size", ValueType.TEXT, "WxH", "The picture's size in mm, cm, in or px, as in 85x60mm.")
            .in(Section.OUTPUT)
            .inWorkbench("Size");

    private FigureOptions() {}
}
