package org.eyam.cli.common;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eyam.cli.option.Option;
import org.eyam.data.DataOptions;
import org.eyam.internal.data.DataAccess;
import org.eyam.internal.data.ReadingOption;
import org.eyam.internal.data.ReadingOptions;
import org.eyam.internal.option.OptionDescription;

/** The options that say how a data file is read. */
public final class DataFileOptions {
    private final Map<ReadingOption, Option> options = new EnumMap<>(ReadingOption.class);

    /** The calendar's options are shared with the command's model, if it has one. */
    public DataFileOptions(Command command, OptionDescription... own) {
        OwnMeanings meanings = new OwnMeanings(command, own);
        for (ReadingOption each : ReadingOption.values()) {
            options.put(each, meanings.option(each.description()));
        }
    }

    /** Those that make sense only with data. */
    Stream<Option> dataOnly() {
        return options.values().stream()
                .filter(option -> option.description().section() == OptionDescription.Section.DATA);
    }

    public DataOptions options() {
        ReadingOptions reading = ReadingOptions.NONE;
        for (Map.Entry<ReadingOption, Option> entry : options.entrySet()) {
            for (String text : entry.getValue().texts()) {
                reading = reading.withTyped(entry.getKey(), text);
            }
        }
        return DataAccess.options(reading, DataOptions.class);
    }
}
