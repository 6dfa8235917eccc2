package riffle.estimates.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;

/**
 * What a model found. Every output is drawn from this, so a new model needs no renderer of its own.
 *
 * @param estimates the first is the headline
 * @param problems why the estimate asked for cannot be given, each with what to do; empty when it is given
 * @param warnings reasons to doubt what is given, the gravest first
 * @param method how the figures were reached and what they assume, in plain words
 * @param lead why the headline is the one to use, where there was a choice
 * @param unlisted the keys of estimates that a table shows to people, so that only scripts need them listed
 * @param reliability how far to trust the headline, where the model judges that
 */
public record Result(
        String model,
        String title,
        List<Estimate> estimates,
        List<Statistic> fit,
        List<Table> tables,
        List<Chart> charts,
        List<String> problems,
        List<String> warnings,
        List<String> method,
        Provenance provenance,
        @Nullable String lead,
        Set<String> unlisted,
        @Nullable Reliability reliability) {

    /** A measure of fit, such as a test statistic. */
    public record Statistic(String key, String label, Format format, double value) {}

    public Result {
        estimates = List.copyOf(estimates);
        fit = List.copyOf(fit);
        tables = List.copyOf(tables);
        charts = List.copyOf(charts);
        problems = List.copyOf(problems);
        warnings = List.copyOf(warnings);
        method = List.copyOf(method);
        unlisted = Set.copyOf(unlisted);
    }

    public Result(
            String model,
            String title,
            List<Estimate> estimates,
            List<Statistic> fit,
            List<Table> tables,
            List<Chart> charts,
            List<String> problems,
            List<String> warnings,
            List<String> method,
            Provenance provenance) {
        this(model, title, estimates, fit, tables, charts, problems, warnings, method, provenance, null, Set.of());
    }

    public Result(
            String model,
            String title,
            List<Estimate> estimates,
            List<Statistic> fit,
            List<Table> tables,
            List<Chart> charts,
            List<String> problems,
            List<String> warnings,
            List<String> method,
            Provenance provenance,
            @Nullable String lead,
            Set<String> unlisted) {
        this(
                model,
                title,
                estimates,
                fit,
                tables,
                charts,
                problems,
                warnings,
                method,
                provenance,
                lead,
                unlisted,
                null);
    }

    /** The estimates to show at the top of a page or summary. */
    public List<Estimate> listed() {
        return estimates.stream()
                .filter(estimate -> !unlisted.contains(estimate.key()))
                .toList();
    }

    /** The same result with each of its sentences changed, as a page does to put its own words in place of an option's name. */
    public Result reworded(UnaryOperator<String> change) {
        return new Result(
                model,
                title,
                estimates,
                fit,
                tables.stream().map(table -> table.reworded(change)).toList(),
                charts,
                problems.stream().map(change).toList(),
                warnings.stream().map(change).toList(),
                method.stream().map(change).toList(),
                provenance,
                lead,
                unlisted,
                reliability);
    }

    public Optional<Estimate> estimate(String key) {
        return estimates.stream().filter(estimate -> estimate.key().equals(key)).findFirst();
    }

    /** Collects a result's parts in the order they are shown. */
    public static final class Builder {
        private final String model;
        private final String title;
        private final List<Estimate> estimates = new ArrayList<>();
        private final List<Statistic> fit = new ArrayList<>();
        private final List<Table> tables = new ArrayList<>();
        private final List<Chart> charts = new ArrayList<>();
        private final List<String> problems = new ArrayList<>();
        private final List<String> warnings = new ArrayList<>();
        private final List<String> method = new ArrayList<>();
        private final Map<String, String> settings = new TreeMap<>();
        private final StringBuilder input = new StringBuilder();
        private final Set<String> unlisted = new HashSet<>();
        private @Nullable Long seed;
        private @Nullable String lead;
        private @Nullable Reliability reliability;

        public Builder(String model, String title) {
            this.model = model;
            this.title = title;
        }

        public void add(Estimate estimate) {
            estimates.add(estimate);
        }

        /** For an estimate that a table shows too. */
        public void addUnlisted(Estimate estimate) {
            estimates.add(estimate);
            unlisted.add(estimate.key());
        }

        public void lead(String why) {
            lead = why;
        }

        public void reliability(Reliability judged) {
            reliability = judged;
        }

        public void add(Statistic statistic) {
            fit.add(statistic);
        }

        public void statistic(String key, String label, Format format, double value) {
            add(new Statistic(key, label, format, value));
        }

        public void add(Table table) {
            tables.add(table);
        }

        public void add(Chart chart) {
            charts.add(chart);
        }

        public void problem(String causeAndRemedy) {
            problems.add(causeAndRemedy);
        }

        public void warn(String warning) {
            warnings.add(warning);
        }

        public void explain(String paragraph) {
            method.add(paragraph);
        }

        public void setting(String name, String value) {
            settings.put(name, value);
        }

        public void seed(long value) {
            seed = value;
        }

        /** Adds a row of the model's input to the digest. */
        public void input(@Nullable Object... values) {
            input.append(Arrays.toString(values));
        }

        public Result build() {
            Provenance provenance =
                    new Provenance(Provenance.runningVersion(), settings, seed, Text.digest(input.toString()));
            return new Result(
                    model,
                    title,
                    estimates,
                    fit,
                    tables,
                    charts,
                    problems,
                    warnings,
                    method,
                    provenance,
                    lead,
                    unlisted,
                    reliability);
        }
    }
}
