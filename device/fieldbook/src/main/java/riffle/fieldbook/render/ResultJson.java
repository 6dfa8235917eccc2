package riffle.fieldbook.render;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.estimates.result.Provenance;
import riffle.estimates.result.Reliability;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.protocol.record.Text;

/** A result as JSON. Scripts rely on these keys: add to them freely, and never rename one. */
public final class ResultJson {
    private static final ObjectMapper MAPPER = new ObjectMapper().enable(SerializationFeature.INDENT_OUTPUT);

    private ResultJson() {}

    public static String of(Result result) {
        ObjectNode json = MAPPER.createObjectNode().put("model", result.model()).put("title", result.title());
        ObjectNode estimates = json.putObject("estimates");
        for (Estimate estimate : result.estimates()) {
            ObjectNode node = estimates
                    .putObject(estimate.key())
                    .put("label", estimate.label())
                    .put("value", estimate.value());
            Estimate.Uncertainty uncertainty = estimate.uncertainty();
            if (uncertainty != null) {
                node.put("se", uncertainty.se())
                        .put("lower", uncertainty.lower())
                        .put("upper", uncertainty.upper());
            }
            Estimate.Sampled sampled = estimate.sampled();
            if (sampled != null) {
                node.put("mean", sampled.mean()).put("ess", sampled.ess()).put("rhat", sampled.rhat());
            }
        }
        ObjectNode fit = json.putObject("fit");
        for (Result.Statistic statistic : result.fit()) {
            if (statistic.format() == Format.COUNT) {
                fit.put(statistic.key(), Math.round(statistic.value()));
            } else {
                fit.put(statistic.key(), statistic.value());
            }
        }
        ObjectNode tables = json.putObject("tables");
        result.tables().forEach(table -> addRows(tables.putArray(table.key()), table));
        if (result.lead() != null) {
            json.put("why", result.lead());
        }
        Reliability reliability = result.reliability();
        if (reliability != null) {
            json.put("reliability", Text.code(reliability.grade()));
            json.putPOJO("reliability_causes", reliability.causes());
        }
        json.putPOJO("problems", result.problems());
        json.putPOJO("warnings", result.warnings());
        json.putPOJO("method", result.method());
        Provenance provenance = result.provenance();
        json.putObject("provenance")
                .put("version", provenance.version())
                .put("seed", provenance.seed())
                .put("input_digest", provenance.inputDigest())
                .putPOJO("settings", provenance.settings());
        try {
            return MAPPER.writeValueAsString(json) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void addRows(ArrayNode rows, Table table) {
        for (List<@Nullable Object> row : table.rows()) {
            ObjectNode node = rows.addObject();
            for (int i = 0; i < row.size(); i++) {
                Object cell = row.get(i);
                node.putPOJO(table.columns().get(i).key(), cell instanceof LocalDate ? cell.toString() : cell);
            }
        }
    }
}
