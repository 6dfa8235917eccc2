package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Fits the asymmetric curve to the simulated 40 years with Riffle and with JAGS, and compares their least effective
 * sample size per CPU second. Riffle is charged for its whole process, and JAGS only for its sampling.
 */
final class RunTimingBenchmark {
    private static final Path DATA = Path.of("../shared/data/run-timing/simulated");
    private static final Path PEER = Path.of("../shared/peers/run-timing");
    private static final int SEEDS = 5;
    private static final Pattern PEER_LINE =
            Pattern.compile("(?s)== asymmetric: 4259 rows.*?CPU s ([\\d.]+) .*?min ESS (\\d+) ");

    private RunTimingBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (!Files.isDirectory(DATA) || !Files.isDirectory(PEER)) {
            System.err.println("This benchmark needs " + DATA + " and " + PEER + " beside the checkout.");
            System.exit(2);
        }
        Path out = Path.of(arguments[0], "out");
        // Any build that the launcher needs is no part of a fit.
        timed(out, "deploy/riffle", "--version");
        double[] rates = new double[SEEDS];
        for (int seed = 1; seed <= SEEDS; seed++) {
            double[] seconds = timed(
                    out, "deploy/riffle", "estimate", "run-timing", DATA.toString(), "--json", "--seed", "" + seed);
            JsonNode fit = new ObjectMapper().readTree(out.toFile()).get("fit");
            rates[seed - 1] = fit.get("min_ess").asDouble() / seconds[0];
            System.out.printf(
                    Locale.ROOT,
                    "Riffle, seed %d: %.1f s, %.1f CPU s, least ESS %s, %.0f a CPU second; R-hat %.4f, %s divergences%n",
                    seed,
                    seconds[1],
                    seconds[0],
                    fit.get("min_ess"),
                    rates[seed - 1],
                    fit.get("max_rhat").asDouble(),
                    fit.get("divergences"));
        }
        boolean live = !List.of(arguments).contains("--no-peer") && peerInstalled();
        if (live) {
            double[] seconds = timed(
                    out,
                    "nice",
                    "Rscript",
                    PEER.resolve("fit.R").toString(),
                    DATA.toString(),
                    "asymmetric",
                    "6000",
                    "1000");
            System.out.printf(
                    Locale.ROOT, "%sThe peer's whole process took %.1f CPU s.%n", Files.readString(out), seconds[0]);
        }
        Matcher peer = PEER_LINE.matcher(Files.readString(live ? out : PEER.resolve("results.txt")));
        if (!peer.find()) {
            throw new IllegalStateException("The peer's output gives no effective sample size");
        }
        double peerRate = Double.parseDouble(peer.group(2)) / Double.parseDouble(peer.group(1));
        Arrays.sort(rates);
        System.out.printf(
                Locale.ROOT,
                "JAGS, %s: %s CPU s, least ESS %s, %.2f a CPU second%nRiffle gives %.0f times that (median of %d seeds; %.0f to %.0f)%n",
                live
                        ? "run here"
                        : "NOT run here but read from its results.txt (to run it, install jags and r-cran-rjags)",
                peer.group(1),
                peer.group(2),
                peerRate,
                rates[SEEDS / 2] / peerRate,
                SEEDS,
                rates[0] / peerRate,
                rates[SEEDS - 1] / peerRate);
    }

    private static boolean peerInstalled() throws InterruptedException {
        try {
            return new ProcessBuilder("Rscript", "-e", "library(rjags)")
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException noR) {
            return false;
        }
    }

    /** The CPU seconds, user and system, of a command and all its children; then the seconds on the clock. */
    private static double[] timed(Path out, String... command) throws IOException, InterruptedException {
        ProcessBuilder shell = new ProcessBuilder(
                Stream.concat(Stream.of("bash", "-c", "TIMEFORMAT='%U %S %R'; time \"$@\"", "bash"), Stream.of(command))
                        .toList());
        shell.redirectOutput(out.toFile()).environment().put("LC_ALL", "C.UTF-8");
        Process process = shell.start();
        List<String> err = new String(process.getErrorStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed: " + err);
        }
        double[] times = Stream.of(err.get(err.size() - 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new double[] {times[0] + times[1], times[2]};
    }
}
