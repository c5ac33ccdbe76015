package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;

/**
 * The sums of states that results speak of: the model's populations, and then the total of each array of them.
 *
 * @param members the states of each
 * @param populations how many are populations
 */
public record Variables(List<String> names, List<int[]> members, int populations) {
    private static final int MOST_DRAWN = 6;

    public static Variables of(FlatModel model) {
        List<String> names = new ArrayList<>();
        List<int[]> members = new ArrayList<>();
        Map<String, BitSet> arrays = new LinkedHashMap<>();
        for (Population population : model.populations()) {
            names.add(population.name());
            members.add(VectorField.stages(population).stream().toArray());
            arrays.merge(VectorField.array(population), VectorField.stages(population), StateSets::union);
        }
        int count = names.size();
        if (count > MOST_DRAWN) {
            arrays.forEach((array, states) -> {
                names.add(names.contains(array) ? array : "total " + array);
                members.add(states.stream().toArray());
            });
        }
        return new Variables(List.copyOf(names), List.copyOf(members), count);
    }

    /** The size of each in a state. */
    public double[] in(double[] state) {
        double[] sizes = new double[members.size()];
        for (int k = 0; k < sizes.length; k++) {
            for (int i : members.get(k)) {
                sizes[k] += state[i];
            }
        }
        return sizes;
    }

    /** Whether one of them is no mere counter. */
    public boolean isLive(int variable, BitSet live) {
        return live.get(members.get(variable)[0]);
    }

    /** Those that get a figure: the populations if they are few, and otherwise the totals. */
    public int[] drawn(BitSet live) {
        return IntStream.range(names.size() > populations ? populations : 0, names.size())
                .filter(k -> isLive(k, live))
                .limit(MOST_DRAWN)
                .toArray();
    }
}
