package riffle.analyses;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import riffle.analyses.Option.Trait;
import riffle.estimates.season.Season;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Text;

/**
 * Something that a user can run. A subclass declares each option as a field, with {@code options.add}, and uses it in
 * {@link #run}. It keeps no state, since one instance serves every run.
 */
public abstract class Analysis {
    protected final OptionList options = new OptionList();
    private final String name;
    private final String label;
    private final String purpose;
    private final Input input;
    private final List<String> examples;

    /**
     * @param name its word in a command and in the API
     * @param examples each is what follows the command's name
     */
    protected Analysis(String name, String label, String purpose, Input input, String... examples) {
        this.name = name;
        this.label = label;
        this.purpose = purpose;
        this.input = input;
        this.examples = List.of(examples);
    }

    /** Checks every value first, so that no slip is found only after a long fit. */
    public final Outcome run(Arguments given, RunContext context) {
        options().forEach(given::find);
        return analyse(given, context);
    }

    protected abstract Outcome analyse(Arguments given, RunContext context);

    /** Why a stored season cannot be analysed in this way, to follow the word "since". */
    public Optional<String> unsuited(Records records, Season season) {
        return Optional.empty();
    }

    /** Whether the records of a site's other seasons can change a season's result. */
    public boolean readsOtherSeasons() {
        return false;
    }

    /** Whether it runs long enough to repay Java's optimising compiler. */
    public boolean slow() {
        return false;
    }

    /** What follows {@code riffle} to run it. */
    public String command() {
        return "estimate " + name;
    }

    public final String name() {
        return name;
    }

    public final String label() {
        return label;
    }

    public final String purpose() {
        return purpose;
    }

    public final Input input() {
        return input;
    }

    public final List<String> examples() {
        return examples;
    }

    public final List<Option<?>> options() {
        List<Option<?>> data = input.stored() == Input.Stored.NONE ? List.of() : List.of(CommonOptions.DATA);
        return Stream.of(data, options.all(), CommonOptions.SPELLING)
                .flatMap(List::stream)
                .toList();
    }

    /** The fields of its form for stored records, or of that for uploaded tables. */
    public final List<Option<?>> fields(boolean records) {
        return options().stream()
                .filter(option ->
                        !option.is(Trait.COMMAND_ONLY) && !option.is(records ? Trait.WITH_TABLES : Trait.WITH_RECORDS))
                .<Option<?>>flatMap(option -> Stream.concat(Stream.of(option), option.upload().stream()))
                .toList();
    }

    /** A message for a page, in which each of its options, and any choice that follows one, is named as its form names it. */
    public final String inFormWords(String message) {
        if (!message.contains(Text.option(""))) {
            return message;
        }
        String worded = message;
        for (Option<?> option : options()) {
            for (Map.Entry<String, String> choice : option.choices().entrySet()) {
                String word = choice.getKey().isEmpty() ? option.usual() : choice.getKey();
                if (!word.isEmpty()) {
                    worded = quoted(worded, option + " " + word, option.label() + ": " + choice.getValue());
                }
            }
            if (!option.is(Trait.COMMAND_ONLY)) {
                worded = quoted(worded, option.toString(), option.label());
            }
        }
        return worded;
    }

    private static String quoted(String message, String mention, String words) {
        return message.replaceAll(
                "(?<![\\w-])" + Pattern.quote(mention) + "(?![\\w-])", Matcher.quoteReplacement("“" + words + "”"));
    }
}
