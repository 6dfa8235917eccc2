package riffle.analyses.input;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;

/** Stored studies of one kind, to choose among by name or id. */
public record NamedStudies<T extends Body>(List<Entry<T>> all, Function<T, String> names) {
    /** With no name, all of them. */
    public List<Entry<T>> matching(@Nullable String name) {
        return all.stream()
                .filter(study -> name == null
                        || Text.key(name).equals(Text.key(names.apply(study.body())))
                        || name.equals(study.id().toString()))
                .toList();
    }

    /** {@code none} is the message for when there is no study at all. */
    public Entry<T> one(@Nullable String name, String none) {
        List<Entry<T>> found = matching(name);
        if (found.size() != 1) {
            throw new BadInputException(
                    all.isEmpty()
                            ? none
                            : "Choose one study with --study, by name or id: "
                                    + all.stream()
                                            .map(study -> "\"" + names.apply(study.body()) + "\" (" + study.id() + ")")
                                            .collect(Collectors.joining(", "))
                                    + ".");
        }
        return found.get(0);
    }
}
