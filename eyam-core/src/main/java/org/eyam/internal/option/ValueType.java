package org.eyam.internal.option;

/** What an option's value is, so that a form or a package for another language can offer the right type. */
public enum ValueType {
    /** A flag, which is given or not. */
    BOOLEAN,
    INTEGER,
    NUMBER,
    /** A date in ISO 8601. */
    DATE,
    /** A number, or a date on the model's calendar. */
    TIME,
    /** Several of those, separated by commas. */
    TIMES,
    /** A time or a date, or a plus sign and a length of time. */
    TIME_OR_SPAN,
    TEXT,
    /** Names of states or parameters, separated by commas. */
    NAMES,
    /** A formula in the model language. */
    EXPRESSION,
    /** One of the option's choices. */
    CHOICE,
    /** One of the choices, for all columns or as {@code COLUMN=CHOICE}. */
    CHOICE_BY_COLUMN,
    /** {@code NAME=VALUE}, where the value is a number, an expression or a date. */
    ASSIGNMENT,
    /** {@code NAME=TEXT}. */
    TEXT_PAIR,
    /** {@code NAME=LO..HI:N}, the same with {@code :log}, or {@code NAME=A,B,C}. */
    GRID_AXIS,
    /** A model's file, or the name of a built-in model. */
    MODEL,
    /** The file of a table. */
    TABLE,
    MODEL_OR_TABLE,
    /** A file or folder that the command writes. */
    OUTPUT_PATH
}
