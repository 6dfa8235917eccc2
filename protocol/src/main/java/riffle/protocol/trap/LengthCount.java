package riffle.protocol.trap;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import riffle.protocol.record.Entry;

/** How many of a visit's entries give one sort of fish one fork length. */
public record LengthCount(Fish fish, boolean upstream, double mm, int entries) {
    /** @param shared gives the instance to hold for a sort of fish */
    public static List<LengthCount> of(List<Entry<Catch>> measured, UnaryOperator<Fish> shared) {
        return measured.stream()
                .map(entry -> of(entry.body()))
                .collect(Collectors.groupingBy(one -> one, LinkedHashMap::new, Collectors.summingInt(one -> 1)))
                .entrySet()
                .stream()
                .map(same -> new LengthCount(
                        shared.apply(same.getKey().fish), same.getKey().upstream, same.getKey().mm, same.getValue()))
                .toList();
    }

    /** Of one entry, which must have a fork length. */
    public static LengthCount of(Catch measured) {
        return new LengthCount(measured.fish(), measured.upstream(), requireNonNull(measured.forkLengthMm()), 1);
    }
}
