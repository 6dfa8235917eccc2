package riffle.estimates.telemetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One tag's detections in order of corrected time, each with its flag so far. */
final class Pings {
    final long[] time;
    final int[] correction;
    final Listener[] listener;

    /** -1 outside every deployment, as is its station. */
    final int[] mooring;

    final int[] station;
    final Flag[] flag;
    int size;
    private final Course course;

    Pings(int capacity, Course course) {
        this.course = course;
        time = new long[capacity];
        correction = new int[capacity];
        listener = new Listener[capacity];
        mooring = new int[capacity];
        station = new int[capacity];
        flag = new Flag[capacity];
    }

    void add(Listener heardBy, long raw, long corrected, boolean doubted) {
        time[size] = corrected;
        correction[size] = (int) Math.round((corrected - raw) / 1000.0);
        listener[size] = heardBy;
        mooring[size] = heardBy.mooringAt(corrected);
        station[size] = mooring[size] < 0 ? -1 : course.stationOf(mooring[size]);
        flag[size] = repeats(size)
                ? Flag.DUPLICATE
                : mooring[size] < 0 ? Flag.NOT_DEPLOYED : doubted ? Flag.IN_DOUBT : Flag.NONE;
        size++;
    }

    private boolean repeats(int at) {
        for (int earlier = at - 1; earlier >= 0 && time[earlier] == time[at]; earlier--) {
            if (listener[earlier].device == listener[at].device) {
                return true;
            }
        }
        return false;
    }

    /** For each, the shorter of the gaps to its neighbours on the same receiver (Pincock 2012). A duplicate is no neighbour. */
    long[] minLags() {
        long[] lags = new long[size];
        Arrays.fill(lags, Long.MAX_VALUE);
        Map<Integer, Integer> latest = new HashMap<>();
        for (int i = 0; i < size; i++) {
            Integer before = flag[i] == Flag.DUPLICATE ? null : latest.put(listener[i].device, i);
            if (before != null) {
                lags[i] = time[i] - time[before];
                lags[before] = Math.min(lags[before], lags[i]);
            }
        }
        return lags;
    }

    /** The detections that have one of some flags, cut wherever the station changes or the gap is too long. */
    List<int[]> runs(Predicate<Flag> which, double gapMillis) {
        int[] chosen = IntStream.range(0, size).filter(i -> which.test(flag[i])).toArray();
        List<int[]> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= chosen.length; to++) {
            if (to == chosen.length
                    || station[chosen[to]] != station[chosen[from]]
                    || (double) (time[chosen[to]] - time[chosen[to - 1]]) > gapMillis) {
                runs.add(Arrays.copyOfRange(chosen, from, to));
                from = to;
            }
        }
        return runs;
    }

    /** What a reviewer kept stays kept. */
    void mark(int[] run, Flag mark) {
        for (int i : run) {
            flag[i] = flag[i] == Flag.KEPT ? Flag.KEPT : mark;
        }
    }

    List<Stay> stays(double gapMillis) {
        Set<Flag> present = EnumSet.noneOf(Flag.class);
        present.addAll(Arrays.asList(flag));
        return present.stream()
                .flatMap(each -> runs(each::equals, gapMillis).stream())
                .sorted(Comparator.comparingInt(run -> run[0]))
                .map(run -> new Stay(
                        station[run[0]],
                        mooring[run[0]],
                        time[run[0]],
                        time[run[run.length - 1]],
                        run.length,
                        correction[run[0]],
                        flag[run[0]]))
                .toList();
    }
}
