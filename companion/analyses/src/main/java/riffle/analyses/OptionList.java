package riffle.analyses;

import java.util.ArrayList;
import java.util.List;

/** The options that an analysis declares, in the order in which its help and its form show them. */
public final class OptionList {
    private final List<Option<?>> options = new ArrayList<>();

    public <T> Option<T> add(Option<T> option) {
        options.add(option);
        return option;
    }

    public List<Option<?>> all() {
        return List.copyOf(options);
    }
}
