package riffle.estimates.telemetry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.estimates.telemetry.Overruling.Decision;
import riffle.protocol.record.Text;

/** Flags one fish's detections at a time: the single ones, then its moves, then the end of its record. */
final class Cleaner {
    private static final double DAY_MILLIS = 86_400_000;

    private final Course course;
    private final Filters filters;
    private final Moves moves;
    private final Map<String, List<Overruling>> overrulings;
    private final Map<Overruling, Long> covered = new LinkedHashMap<>();

    Cleaner(TelemetryStudy study, Filters filters) {
        this.course = study.course();
        this.filters = filters;
        this.moves = new Moves(study, filters);
        this.overrulings =
                study.overrulings().stream().collect(Collectors.groupingBy(ruling -> Text.key(ruling.tag())));
        study.overrulings().forEach(ruling -> covered.put(ruling, 0L));
    }

    /** How many detections each overruling has applied to. */
    Map<Overruling, Long> covered() {
        return covered;
    }

    Track clean(TaggedFish fish, Pings pings) {
        List<Overruling> own = overrulings.getOrDefault(Text.key(fish.tag()), List.of());
        flagSingly(fish, pings);
        own.forEach(ruling -> overrule(ruling, pings));
        int[] left = IntStream.range(0, pings.size)
                .filter(i -> pings.flag[i].counts())
                .toArray();
        if (left.length < filters.leastDetections()) {
            pings.mark(left, Flag.TOO_FEW);
        }
        flagMoves(fish, pings);
        if (filters.keepLone()) {
            keepLone(fish, pings);
        }
        flagTail(pings, own.stream().anyMatch(ruling -> ruling.decision() == Decision.STATIONARY));
        return new Track(fish, (int) Math.ceil(moves.release(fish).station()), pings.stays(filters.eventGapMillis()));
    }

    private void flagSingly(TaggedFish fish, Pings pings) {
        long[] lags = pings.minLags();
        double longest = filters.minLagMillis(fish);
        long released = fish.released().toEpochMilli();
        for (int i = 0; i < pings.size; i++) {
            if (pings.flag[i] != Flag.DUPLICATE && pings.time[i] < released) {
                pings.flag[i] = Flag.BEFORE_RELEASE;
            } else if (pings.flag[i] == Flag.NONE && (double) lags[i] > longest) {
                pings.flag[i] = Flag.MIN_LAG;
            }
        }
    }

    /** A duplicate, or a detection with no station or before release, is beyond overruling: correct the set-up. */
    private void overrule(Overruling ruling, Pings pings) {
        int station = ruling.station() == null ? -1 : course.station(ruling.station());
        long from = ruling.from() == null ? Long.MIN_VALUE : ruling.from().toEpochMilli();
        long to = ruling.to() == null ? Long.MAX_VALUE : ruling.to().toEpochMilli();
        long count = 0;
        for (int i = 0; i < pings.size; i++) {
            // By whole seconds, as a reviewer sees the times.
            long shown = 1000 * Math.floorDiv(pings.time[i], 1000);
            if (pings.flag[i] != Flag.DUPLICATE
                    && pings.flag[i] != Flag.NOT_DEPLOYED
                    && pings.flag[i] != Flag.BEFORE_RELEASE
                    && (station < 0 || station == pings.station[i])
                    && from <= pings.time[i]
                    && shown <= to) {
                count++;
                pings.flag[i] = switch (ruling.decision()) {
                    case KEEP -> Flag.KEPT;
                    case REJECT, DROP -> Flag.REJECTED;
                    case STATIONARY -> pings.flag[i] == Flag.KEPT ? Flag.NONE : pings.flag[i];
                };
            }
        }
        covered.put(ruling, count);
    }

    /** Each move is from the last stay that counted, so one that fails is out of the way of the next. */
    private void flagMoves(TaggedFish fish, Pings pings) {
        List<int[]> runs = pings.runs(Flag::counts, filters.eventGapMillis());
        Moves.Position last = moves.release(fish);
        for (int r = 0; r < runs.size(); r++) {
            int[] run = runs.get(r);
            Flag verdict = moves.judge(last, pings, run[0]);
            if (verdict == Flag.TOO_MANY_SKIPPED && (run.length >= filters.skipVouched() || borneOut(pings, runs, r))) {
                verdict = Flag.SKIPS;
            }
            boolean kept = Arrays.stream(run).anyMatch(i -> pings.flag[i] == Flag.KEPT);
            pings.mark(run, kept && !verdict.counts() ? Flag.KEPT : verdict);
            if (pings.flag[run[0]].counts()) {
                last = moves.at(pings, run[run.length - 1]);
            }
        }
    }

    /**
     * Whether the fish was next heard further down. Failing such a stay would make the next skip more and fail too, and a
     * fish that passed a few deaf stations in high water would be counted as dead.
     */
    private static boolean borneOut(Pings pings, List<int[]> runs, int r) {
        int station = pings.station[runs.get(r)[0]];
        return runs.subList(r, runs.size()).stream()
                .map(run -> pings.station[run[0]])
                .filter(next -> next != station)
                .findFirst()
                .filter(next -> next > station)
                .isPresent();
    }

    /** A lone detection must fit both the move to it and the move on from it. */
    private void keepLone(TaggedFish fish, Pings pings) {
        Moves.Position last = moves.release(fish);
        int next = 0;
        for (int i = 0; i < pings.size; i++) {
            while (next < pings.size && (next <= i || !pings.flag[next].counts())) {
                next++;
            }
            if ((pings.flag[i] == Flag.MIN_LAG || pings.flag[i] == Flag.TOO_FEW)
                    && fits(moves.judge(last, pings, i))
                    && (next == pings.size || fits(moves.judge(moves.at(pings, i), pings, next)))) {
                pings.flag[i] = Flag.LONE;
            }
            last = pings.flag[i].counts() ? moves.at(pings, i) : last;
        }
    }

    private static boolean fits(Flag verdict) {
        return verdict.counts() && verdict != Flag.UPSTREAM;
    }

    /** The arrival at each station counts. What follows is no evidence of life. */
    private void flagTail(Pings pings, boolean confirmed) {
        int[] counted = IntStream.range(0, pings.size)
                .filter(i -> pings.flag[i].counts())
                .toArray();
        if (counted.length == 0) {
            return;
        }
        int last = counted[counted.length - 1];
        int from = counted.length - 1;
        while (from > 0 && moves.onePlace(pings, counted[from - 1], last)) {
            from--;
        }
        if (confirmed
                || (double) (pings.time[last] - pings.time[counted[from]]) >= filters.inactiveDays() * DAY_MILLIS) {
            Map<Integer, Long> arrivals = new HashMap<>();
            pings.mark(
                    Arrays.stream(counted, from, counted.length)
                            .filter(i -> (double) (pings.time[i]
                                            - arrivals.computeIfAbsent(pings.station[i], unused -> pings.time[i]))
                                    > filters.eventGapMillis())
                            .toArray(),
                    Flag.INACTIVE);
        }
    }
}
