package org.eyam.internal.language.print;

import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;

/** A file that a model names, with the options for reading it. */
public record TableFile(String name, ReadingOptions reading) {
    /** The options as they follow the file's name in a model, each after a comma. */
    public static String options(ReadingOptions reading) {
        StringBuilder text = new StringBuilder();
        for (ReadingOptions.Setting setting : reading.settings()) {
            ReadingOption option = setting.option();
            if (!option.isFlag()) {
                text.append(", " + option + " = ")
                        .append(
                                option.choices().isEmpty()
                                        ? ExpressionPrinter.string(setting.text())
                                        : setting.value());
            } else if (reading.is(option) && Boolean.parseBoolean(setting.value())) {
                text.append(", ").append(option);
            }
        }
        return text.toString();
    }

    /** Its {@code data} line. */
    public String statement() {
        return "data " + ExpressionPrinter.string(name) + options(reading);
    }
}
