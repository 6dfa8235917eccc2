package riffle.models.spline;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import riffle.estimates.result.Chart;
import riffle.estimates.result.Format;

/** Reads the strata's labels as times, where they are all whole numbers or all ISO dates. */
final class Calendar {
    private final List<String> labels;
    private final boolean numbered;

    /** The labels as numbers or days since 1970; empty where they are neither. */
    private final long[] times;

    Calendar(SplineSeason season) {
        labels = season.all().mapToObj(season::label).toList();
        numbered = labels.stream().allMatch(label -> label.matches("\\d{1,9}"));
        times = numbered ? labels.stream().mapToLong(Long::parseLong).toArray() : days(labels);
    }

    /** The first stratum that does not follow the one before it by the usual step. A new year may start again at 0 or 1. */
    OptionalInt firstBreak() {
        long usual = IntStream.range(1, times.length)
                .mapToLong(this::step)
                .filter(step -> step > 0)
                .min()
                .orElse(1);
        return IntStream.range(1, times.length)
                .filter(j -> step(j) != usual && !(numbered && step(j) < 0 && times[j] <= 1))
                .findFirst();
    }

    /** A time in strata from the season's start, on the labels' scale if they count evenly, and otherwise from 1. */
    double scaled(double time) {
        return numbered && even() ? times[0] + time * step(1) : 1 + time;
    }

    String labelAt(double time) {
        return labels.get(Math.min((int) time, labels.size() - 1));
    }

    Format format() {
        return !numbered && even() && step(1) == 1 ? Format.DATE : Format.TEXT;
    }

    Object cell(int j) {
        return format() == Format.DATE ? LocalDate.ofEpochDay(times[j]) : labels.get(j);
    }

    Chart.Axis axis() {
        return format() == Format.DATE
                ? new Chart.Axis("Day", Format.DATE)
                : new Chart.Axis("Stratum", Format.TEXT, labels);
    }

    double x(int j) {
        return format() == Format.DATE ? (double) times[j] : j;
    }

    private boolean even() {
        return times.length > 0
                && step(1) > 0
                && IntStream.range(1, times.length).allMatch(j -> step(j) == step(1));
    }

    private long step(int j) {
        return times[j] - times[j - 1];
    }

    private static long[] days(List<String> labels) {
        try {
            return labels.stream()
                    .mapToLong(label -> LocalDate.parse(label).toEpochDay())
                    .toArray();
        } catch (DateTimeParseException e) {
            return new long[0];
        }
    }
}
