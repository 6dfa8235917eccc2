package riffle.models.survival;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import riffle.models.formula.Covariate;
import riffle.protocol.record.BadInputException;

/** What a survival model is fitted to: histories, their occasions, and the columns that formulas may name. */
public final class Histories {
    /** Whether something holds of a fish at an occasion. */
    @FunctionalInterface
    interface Condition {
        boolean holds(int fish, int occasion);
    }

    private final List<History> fish;
    private final List<String> names;
    private final Map<String, Supplier<Covariate>> columns;
    private final Map<String, Covariate> read = new HashMap<>();
    private final Condition absent;

    private Histories(
            List<History> fish, List<String> names, Map<String, Supplier<Covariate>> columns, Condition absent) {
        this.fish = List.copyOf(fish);
        this.names = List.copyOf(names);
        this.columns = new LinkedHashMap<>(columns);
        this.absent = absent;
    }

    /**
     * Refuses histories of unequal length.
     *
     * @param columns each gives a cell for every history, empty where missing. It is asked only if a model uses it.
     */
    public static Histories of(List<History> fish, Map<String, Supplier<List<String>>> columns) {
        int occasions =
                fish.stream().mapToInt(each -> each.digits().length()).max().orElseThrow();
        for (History each : fish) {
            if (each.digits().length() != occasions) {
                throw new BadInputException(
                        each.where() + ": the history has " + each.digits().length()
                                + " digits, and others have " + occasions
                                + ". If a spreadsheet dropped its leading zeros, save the column as text.");
            }
        }
        Map<String, Supplier<Covariate>> covariates = new LinkedHashMap<>();
        columns.forEach((name, cells) -> covariates.put(
                name,
                () -> Covariate.column(
                        name,
                        cells.get(),
                        name.matches("(?i)year|group|g|stock"),
                        i -> fish.get(i).where())));
        return new Histories(fish, List.of(), covariates, (each, occasion) -> false);
    }

    /** Names the occasions, the first release included. */
    Histories named(List<String> occasions) {
        if (occasions.size() != occasions() || Set.copyOf(occasions).size() != occasions.size()) {
            throw new BadInputException("The histories have " + occasions()
                    + " digits, so they need as many different names of occasions, the release included.");
        }
        return new Histories(fish, occasions, columns, absent);
    }

    Histories with(String name, Supplier<Covariate> column) {
        Histories more = new Histories(fish, names, columns, absent);
        more.columns.put(name, column);
        return more;
    }

    /** Says where no receiver was listening for a fish. */
    Histories without(Condition notListening) {
        return new Histories(fish, names, columns, notListening);
    }

    List<History> fish() {
        return fish;
    }

    int occasions() {
        return fish.get(0).digits().length();
    }

    int steps() {
        return occasions() - 1;
    }

    boolean named() {
        return !names.isEmpty();
    }

    String occasion(int index) {
        return named() ? names.get(index) : String.valueOf(index + 1);
    }

    boolean absent(int index, int occasion) {
        return fish.get(index).unsampled(occasion) || absent.holds(index, occasion);
    }

    /** Releases plus detections, leaving out the last occasion and losses on capture: MARK's effective sample size. */
    long sampleSize() {
        return fish.stream()
                .mapToLong(each -> each.count()
                        * IntStream.range(0, steps()).filter(each::released).count())
                .sum();
    }

    Set<String> headings() {
        return columns.keySet();
    }

    /** The first of these that there is: by its exact name, or else whatever its case and punctuation. */
    Optional<Covariate> column(String... spellings) {
        return heading(spellings).map(name -> {
            if (!read.containsKey(name)) {
                read.put(name, requireNonNull(columns.get(name)).get());
            }
            return read.get(name);
        });
    }

    Optional<String> heading(String... spellings) {
        return Stream.of(spellings)
                .flatMap(name -> columns.containsKey(name)
                        ? Stream.of(name)
                        : columns.keySet().stream()
                                .filter(heading -> key(heading).equals(key(name))))
                .findFirst();
    }

    private static String key(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }
}
