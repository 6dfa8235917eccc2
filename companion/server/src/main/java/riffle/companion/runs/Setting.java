package riffle.companion.runs;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Option;

/**
 * An option as a form offers it.
 *
 * @deprecated Use {@link Option}.
 */
@Deprecated
public record Setting(
        String name,
        String label,
        Sort sort,
        Map<String, String> choices,
        String usual,
        String hint,
        Set<Trait> traits) {
    public enum Sort {
        TEXT,
        NUMBER,
        SEVERAL,
        TICK,
        CHOICE,
        FILE
    }

    public enum Trait {
        MAIN,
        ONLY_RECORDS,
        ONLY_TABLES,
        DISTINGUISHES
    }

    public static final String YES = FormValues.YES;

    static Setting of(Option<?> option) {
        return new Setting(
                option.name(),
                option.label(),
                Sort.valueOf(option.kind().name()),
                option.choices(),
                option.usualInQueue(),
                option.formHint(),
                Stream.of(Trait.values())
                        .filter(trait ->
                                option.is(Option.Trait.valueOf(trait.name().replace("ONLY", "WITH"))))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    public boolean main() {
        return traits.contains(Trait.MAIN);
    }
}
