package riffle.analyses.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.analyses.Analysis;
import riffle.analyses.Arguments;
import riffle.analyses.Option;
import riffle.analyses.RunContext;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;

class CatalogueTest {
    private static final class Here implements RunContext {
        private boolean cancelled;

        @Override
        public <T> T read(Path data, Function<Records, T> question) {
            return Journal.readFrom(data, question);
        }

        @Override
        public Instant now() {
            return Instant.EPOCH;
        }

        @Override
        public void note(String remark) {}

        @Override
        public DoubleConsumer of(String stage, String file) {
            return share -> {};
        }

        @Override
        public boolean cancelled() {
            return cancelled;
        }
    }

    private final Here context = new Here();
    private Path strata;

    @BeforeEach
    void writeStrata(@TempDir Path folder) throws IOException {
        strata = Files.writeString(
                folder.resolve("strata.csv"), "released,recaptured,catch\n100,10,500\n100,0,300\n100,12,700\n");
    }

    @Test
    void everyOptionThatAModelNamesIsOnAForm() {
        assertThat(Stream.of(ModelOption.values()).map(ModelOption::toString))
                .isSubsetOf(Catalogue.all().stream()
                        .flatMap(analysis -> analysis.fields(false).stream())
                        .map(Object::toString)
                        .toList());
    }

    @Test
    void everyChoiceAndDefaultCanBeRead() {
        for (Analysis analysis : Catalogue.all()) {
            assertThat(analysis.options().stream().map(Option::name))
                    .as(analysis.name())
                    .doesNotHaveDuplicates();
            for (Option<?> option : analysis.options()) {
                Stream.concat(option.choices().keySet().stream(), Stream.of(option.usual(), option.usualInQueue()))
                        .filter(word -> !word.isEmpty())
                        .forEach(word -> assertThat(
                                        new Arguments(List.of(), Map.of(option.name(), List.of(word))).find(option))
                                .isPresent());
            }
        }
    }

    @Test
    void aPageNamesAnOptionAndItsChoiceAsTheFormDoes() {
        assertThat(Catalogue.named("escapement")
                        .inFormWords("Quote those of " + ModelOption.METHOD.with("mcmc")
                                + ", at the trap --settled in May."))
                .isEqualTo("Quote those of “Method: Bayesian”, at the trap --settled in May.");
    }

    @Test
    void strataArePooledOnlyWhenAskedAndTheResultSaysWhoAsksByDefault() {
        Analysis stratified = Catalogue.named("stratified");

        assertThatThrownBy(() -> stratified.run(new Arguments(List.of(strata), Map.of()), context))
                .hasMessageContaining("To pool, add --pool auto");
        Result pooled = stratified
                .run(new Arguments(List.of(strata), Map.of("pool", List.of("auto"), "draws", List.of("1000"))), context)
                .result();
        assertThat(pooled.method())
                .anyMatch(paragraph ->
                        paragraph.contains("The companion's form and API do that unless --pool is cleared."));
    }

    @Test
    void aContextCanCancelASampler() {
        context.cancelled = true;

        assertThatThrownBy(() -> Catalogue.named("spline").run(new Arguments(List.of(strata), Map.of()), context))
                .isInstanceOf(CancellationException.class);
    }
}
