package org.eyam.internal.analyze.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;

/** The faces of the non-negative orthant, each given by the states that are positive on it. */
final class OrthantFaces {
    private final VectorField field;
    private final BitSet live;
    private final double[] typical;

    OrthantFaces(VectorField field) {
        this.field = field;
        live = field.totals().live();
        typical = field.typical();
    }

    /** Every face, the smaller first. */
    List<BitSet> all() {
        int[] states = live.stream().toArray();
        return IntStream.range(0, 1 << states.length)
                .mapToObj(bits -> StateSets.of(IntStream.range(0, states.length)
                        .filter(k -> (bits >> k & 1) != 0)
                        .map(k -> states[k])
                        .toArray()))
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
    }

    /** The interior, and up to so many invariant faces, from a least one upwards. */
    List<BitSet> closedAbove(BitSet least, int most) {
        List<BitSet> faces = new ArrayList<>(List.of(closure(least)));
        Set<BitSet> seen = new HashSet<>(faces);
        for (int k = 0; k < faces.size() && faces.size() < most; k++) {
            for (int state : StateSets.minus(live, faces.get(k)).stream().toArray()) {
                BitSet larger =
                        faces.size() < most ? closure(StateSets.union(faces.get(k), StateSets.of(state))) : live;
                if (seen.add(larger)) {
                    faces.add(larger);
                }
            }
        }
        if (seen.add(live)) {
            faces.add(live);
        }
        return faces;
    }

    /** A face with all the states that come to be present on it. */
    BitSet closure(BitSet face) {
        BitSet fed = fed(face, 1);
        return fed.isEmpty() ? face : closure(StateSets.union(face, fed));
    }

    /** Whether the absent states stay so, at least for some sizes of the others. */
    boolean mayHold(BitSet face) {
        return DoubleStream.of(1, 1e-6, 1e6).anyMatch(scale -> fed(face, scale).isEmpty());
    }

    private BitSet fed(BitSet face, double scale) {
        double[] drift =
                field.at(Arrays.stream(typical(face)).map(size -> size * scale).toArray());
        return StateSets.where(drift.length, i -> live.get(i) && !face.get(i) && drift[i] != 0);
    }

    /** A state on a face, of the start's size. */
    double[] typical(BitSet face) {
        return StateSets.zeroed(typical, StateSets.where(typical.length, i -> !face.get(i)));
    }
}
