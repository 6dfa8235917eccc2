package riffle.companion.runs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import riffle.estimates.result.Provenance;
import riffle.estimates.result.Result;
import riffle.fieldbook.render.ResultJson;
import riffle.protocol.journal.Json;
import riffle.protocol.record.Text;

/**
 * As much of a result as is needed to list it and to compare it with another.
 *
 * @param figures the first is the headline
 * @param problems why there is no total, if there is none
 * @param digest of every estimate, statistic and table, unrounded
 */
public record Findings(
        String title, List<Figure> figures, List<String> problems, int warnings, Provenance provenance, String digest) {
    /** An estimate, as it was shown. */
    public record Figure(String key, String label, double value, String shown, String uncertainty) {}

    public Findings {
        figures = List.copyOf(figures);
        problems = List.copyOf(problems);
    }

    static Findings of(Result result) {
        ObjectNode json = Json.read(ResultJson.of(result), ObjectNode.class).orElseThrow();
        return new Findings(
                result.title(),
                Stream.concat(result.estimates().stream().limit(1), result.listed().stream())
                        .distinct()
                        .map(each -> new Figure(
                                each.key(), each.label(), each.value(), each.shownValue(), each.shownUncertainty()))
                        .toList(),
                result.problems(),
                result.warnings().size(),
                result.provenance(),
                Text.digest(json.retain("estimates", "fit", "tables").toString()));
    }

    public Optional<Figure> headline() {
        return figures.stream().findFirst();
    }
}
