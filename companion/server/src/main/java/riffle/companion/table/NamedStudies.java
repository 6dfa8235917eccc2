package riffle.companion.table;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;

/** @deprecated Use {@link riffle.analyses.input.NamedStudies}. */
@Deprecated
public record NamedStudies<T extends Body>(List<Entry<T>> all, Function<T, String> names) {
    public List<Entry<T>> matching(@Nullable String name) {
        return new riffle.analyses.input.NamedStudies<>(all, names).matching(name);
    }
}
