package org.eyam.internal.simulate.delay;

import java.util.Arrays;
import org.eyam.internal.random.HypergeometricSampler;
import org.eyam.internal.random.RandomStream;

/** The members of a fixed stay, in cohorts in the order of the times at which they are due to leave. For one thread. */
final class Cohorts {
    /** Sizes are also added up in blocks of 2 to this power, so that one member is found among very many cohorts quickly. */
    private static final int BLOCK_BITS = 7;

    private double[] due = new double[16];
    private double[] sizes = new double[16];
    private double[] blocks = new double[1];
    private int head;
    private int tail;

    /** When the last cohort of {@link #addNear} is due. One that came in a jump is joined by no other, and so keeps its time. */
    private double joinable = Double.NaN;

    void clear() {
        joinable = Double.NaN;
        head = 0;
        tail = 0;
        Arrays.fill(blocks, 0);
    }

    /** When the first cohort is due, or infinity. */
    double firstDue() {
        return head < tail ? due[head] : Double.POSITIVE_INFINITY;
    }

    double firstSize() {
        return head < tail ? sizes[head] : 0;
    }

    double total() {
        double total = 0;
        for (int i = head; i < tail; i++) {
            total += sizes[i];
        }
        return total;
    }

    void add(double time, double size) {
        if (!(size > 0)) {
            return;
        }
        if (tail == due.length) {
            double kept = joinable;
            restore(snapshot());
            joinable = kept;
        }
        int at = tail;
        while (at > head && due[at - 1] > time) {
            at--;
        }
        if (at > head && due[at - 1] == time) {
            set(at - 1, sizes[at - 1] + size);
            return;
        }
        sizes[tail] = 0;
        for (int i = tail++; i > at; i--) {
            due[i] = due[i - 1];
            set(i, sizes[i - 1]);
        }
        due[at] = time;
        set(at, size);
    }

    /** The same, but members who are due within some slack of the last cohort join it, at their mean time. */
    void addNear(double time, double size, double slack) {
        if (size > 0
                && head < tail
                && due[tail - 1] == joinable
                && time > due[tail - 1]
                && time - due[tail - 1] < slack) {
            due[tail - 1] += (time - due[tail - 1]) * size / (size + sizes[tail - 1]);
            set(tail - 1, sizes[tail - 1] + size);
            joinable = due[tail - 1];
        } else if (size > 0) {
            add(time, size);
            joinable = time;
        }
    }

    private void set(int at, double size) {
        blocks[at >> BLOCK_BITS] += size - sizes[at];
        sizes[at] = size;
    }

    /** Removes those who are due by a time, and says how many they are. */
    double takeDue(double time) {
        double taken = 0;
        for (; head < tail && (due[head] <= time || sizes[head] == 0); head++) {
            taken += sizes[head];
            set(head, 0);
        }
        return taken;
    }

    void scale(double factor) {
        for (int i = head; i < tail && factor != 1; i++) {
            set(i, sizes[i] * factor);
        }
    }

    /** Removes a share of the first cohort. */
    void takeFirst(double share) {
        if (head < tail) {
            set(head, sizes[head] * (1 - share));
        }
    }

    /** Removes so many of those who came last. */
    void takeLast(double count) {
        double left = count;
        while (head < tail && left > sizes[tail - 1]) {
            left -= sizes[tail - 1];
            set(--tail, 0);
        }
        if (head < tail) {
            set(tail - 1, sizes[tail - 1] - left);
        }
    }

    /** Removes so many of all the members, who are whole, each with the same chance. */
    void removeAtRandom(double count, double members, RandomStream random) {
        if (count < Math.min(4 * (tail - head), members)) {
            for (int k = 0; k < count; k++) {
                removeOne(Math.floor(random.uniform() * (members - k)));
            }
            return;
        }
        double left = count;
        double among = members;
        for (int i = head; i < tail && left > 0; i++) {
            double taken = HypergeometricSampler.sample(random, among, sizes[i], left);
            among -= sizes[i];
            left -= taken;
            set(i, sizes[i] - taken);
        }
    }

    private void removeOne(double rank) {
        double rest = rank;
        int block = head >> BLOCK_BITS;
        while (rest >= blocks[block]) {
            rest -= blocks[block++];
        }
        int at = Math.max(head, block << BLOCK_BITS);
        while (rest >= sizes[at]) {
            rest -= sizes[at++];
        }
        set(at, sizes[at] - 1);
    }

    /** The time and the size of each cohort that has members, in turn. */
    double[] snapshot() {
        double[] pairs = new double[2 * (tail - head)];
        int count = 0;
        for (int i = head; i < tail; i++) {
            if (sizes[i] > 0) {
                pairs[count++] = due[i];
                pairs[count++] = sizes[i];
            }
        }
        return count == pairs.length ? pairs : Arrays.copyOf(pairs, count);
    }

    void restore(double[] pairs) {
        if (due.length < pairs.length) {
            due = new double[2 * pairs.length];
            sizes = new double[due.length];
            blocks = new double[(due.length >> BLOCK_BITS) + 1];
        }
        clear();
        for (int at = 0; at < pairs.length; at += 2) {
            due[tail] = pairs[at];
            sizes[tail] = 0;
            set(tail++, pairs[at + 1]);
        }
    }
}
