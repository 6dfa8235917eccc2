package riffle.files.table;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The order of the numbers in a date such as 01/02/03. */
enum DateOrder {
    MDY(2, 0, 1),
    DMY(2, 1, 0),
    YMD(0, 1, 2);

    private final int year;
    private final int month;
    private final int day;

    DateOrder(int year, int month, int day) {
        this.year = year;
        this.month = month;
        this.day = day;
    }

    /** Empty where there is no such date. */
    Optional<LocalDate> read(List<String> numbers) {
        String years = numbers.get(year);
        if ((years.length() != 2 && years.length() != 4)
                || numbers.get(day).length() > 2
                || numbers.get(month).length() > 2) {
            return Optional.empty();
        }
        int written = Integer.parseInt(years);
        int century = years.length() == 4 ? 0 : written >= 69 ? 1900 : 2000;
        try {
            return Optional.of(LocalDate.of(
                    century + written, Integer.parseInt(numbers.get(month)), Integer.parseInt(numbers.get(day))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /**
     * The orders that suit a file's dates best: one, unless it is in doubt.
     *
     * @param dates each as its three numbers, in the file's order
     * @param evenSteps whether the file is a logger's, whose days follow one another
     */
    static List<DateOrder> suiting(List<List<String>> dates, boolean evenSteps) {
        Map<DateOrder, List<LocalDate>> read = new EnumMap<>(DateOrder.class);
        for (DateOrder order : values()) {
            read.put(
                    order,
                    dates.stream().flatMap(date -> order.read(date).stream()).toList());
        }
        Function<DateOrder, List<LocalDate>> days = order -> requireNonNull(read.get(order));
        List<DateOrder> orders =
                best(List.of(values()), order -> days.apply(order).size());
        long readable = dates.stream()
                .filter(date ->
                        Stream.of(values()).anyMatch(order -> order.read(date).isPresent()))
                .count();
        // One date in twenty may be a slip. More, and the file mixes two orders.
        if (readable - days.apply(orders.get(0)).size() > readable / 20) {
            return List.of(MDY, DMY);
        }
        if (evenSteps) {
            orders = best(orders, order -> {
                List<LocalDate> each = days.apply(order);
                return IntStream.range(1, each.size())
                        .filter(i -> Math.abs(ChronoUnit.DAYS.between(each.get(i - 1), each.get(i))) == 1)
                        .count();
            });
        }
        // Taken for years, the days of a month would scatter a file over decades.
        ToLongFunction<DateOrder> years = order ->
                days.apply(order).stream().map(LocalDate::getYear).distinct().count();
        long fewest = orders.stream().mapToLong(years).min().orElseThrow();
        List<DateOrder> left = orders.stream()
                .filter(order -> order != YMD || years.applyAsLong(order) == fewest)
                .toList();
        return left.stream().allMatch(order -> days.apply(order).equals(days.apply(left.get(0))))
                ? left.subList(0, 1)
                : left;
    }

    private static List<DateOrder> best(List<DateOrder> orders, ToLongFunction<DateOrder> score) {
        long most = orders.stream().mapToLong(score).max().orElseThrow();
        return orders.stream().filter(order -> score.applyAsLong(order) == most).toList();
    }
}
