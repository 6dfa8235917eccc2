package riffle.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Times whole {@code riffle estimate escapement} commands, and gives the least effective draws of any escapement. */
final class EscapementBenchmark {
    private EscapementBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        Path example = Path.of("deploy/examples/cheakamus-2009");
        Path study = folder.resolve("study");
        SurvivalBenchmark.time(
                "A first run, which after a build also saves its classes", "estimate escapement %s", example);
        SurvivalBenchmark.time("2009 by maximum likelihood", "estimate escapement %s --method ml", example);
        for (int seed = 1; seed <= 3; seed++) {
            fit("The 2009 two-stock posterior, seed " + seed, "--seed " + seed, example, folder);
        }
        SurvivalBenchmark.time(
                "Simulating 13 years, 6 with tags",
                "simulate escapement --years 13 --untagged-years 7 --out %s",
                study);
        fit("Their posterior, pooled", "--years pooled", study, folder);
        fit("Their posteriors, independent", "--years independent", study, folder);
    }

    private static void fit(String what, String options, Path input, Path folder)
            throws IOException, InterruptedException {
        Path out = folder.resolve("result");
        SurvivalBenchmark.time(what, "estimate escapement %s --out %s " + options, input, out);
        JsonNode result = new ObjectMapper().readTree(out.resolve("result.json").toFile());
        System.err.printf(
                Locale.ROOT,
                "  effective draws of the last year's escapements at least %.0f; greatest R-hat %.3f; %d divergences%n",
                result.get("estimates").findValues("ess").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .min()
                        .orElseThrow(),
                result.at("/fit/max_rhat").asDouble(),
                result.at("/fit/divergences").asInt());
    }
}
