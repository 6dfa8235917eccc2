package riffle.models.survival;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import riffle.models.survival.CjsLikelihood.Path;

/**
 * c-hat by the deviance bootstrap: the general model's deviance over its mean in studies simulated from that model.
 *
 * @param p the share of simulated deviances that were at least the observed
 */
record Overdispersion(double deviance, double simulatedMean, double simulatedSd, double p, int runs) {
    private static final Model GENERAL = Model.of("0 + seg", "0 + s");
    private static final int BATCH = 50;

    /** Up to this many fish, a draw for each is quicker than inverting the binomial. */
    private static final int FEW = 2000;

    /** Groups share no parameter in the general model, so each is fitted by itself. */
    static Overdispersion of(
            Histories histories,
            FixedCells fixedCells,
            List<Group> groups,
            int runs,
            long seed,
            DoubleConsumer progress) {
        List<General> fits = groups.stream()
                .map(group -> new General(histories, fixedCells, group))
                .toList();
        double observed =
                fits.stream().mapToDouble(general -> general.fit.neg2lnL()).sum() - saturated(groups);
        long[] seeds = RandomSource.XO_SHI_RO_256_PP.create(seed).longs(runs).toArray();
        double[] simulated = new double[runs];
        for (int from = 0; from < runs; from += BATCH) {
            IntStream.range(from, Math.min(runs, from + BATCH)).parallel().forEach(run -> {
                UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seeds[run]);
                fits.forEach(general -> simulated[run] += general.simulatedDeviance(random));
            });
            progress.accept(Math.min(1, (double) (from + BATCH) / runs));
        }
        return new Overdispersion(
                observed,
                StatUtils.mean(simulated),
                Math.sqrt(StatUtils.variance(simulated)),
                (double) Arrays.stream(simulated)
                                .filter(deviance -> deviance >= observed - 1e-3)
                                .count()
                        / runs,
                runs);
    }

    /** At least 1, and 1 where the general model fits any data perfectly. */
    double cHat() {
        return simulatedMean < 1e-2 ? 1 : Math.max(1, deviance / simulatedMean);
    }

    /** -2 ln L of the model with a chance for each history of each group and release cohort. */
    static double saturated(List<Group> groups) {
        int occasions = groups.get(0).fish().get(0).digits().length();
        return groups.stream()
                .flatMapToDouble(group -> group.fish().stream()
                        .collect(Collectors.groupingBy(
                                fish -> fish.sampling(fish.first()),
                                Collectors.groupingBy(History::followed, Collectors.summingLong(History::count))))
                        .values()
                        .stream()
                        .mapToDouble(cohort -> saturatedCohort(cohort, occasions)))
                .sum();
    }

    /** Like the model's own likelihood, it leaves out the chance of being lost on capture, which cuts a history short. */
    private static double saturatedCohort(Map<String, Long> counts, int occasions) {
        double sum = multinomial(counts.values());
        for (Map.Entry<String, Long> lost : counts.entrySet()) {
            if (lost.getKey().length() < occasions) {
                sum -= multinomial(List.of(
                        lost.getValue(),
                        counts.entrySet().stream()
                                .filter(other ->
                                        other.getKey().length() > lost.getKey().length()
                                                && other.getKey().startsWith(lost.getKey()))
                                .mapToLong(Map.Entry::getValue)
                                .sum()));
            }
        }
        return sum;
    }

    private static double multinomial(Collection<Long> counts) {
        double size = counts.stream().mapToDouble(Long::doubleValue).sum();
        return -2
                * counts.stream()
                        .mapToDouble(Long::doubleValue)
                        .map(n -> n == 0 ? 0 : n * Math.log(n / size))
                        .sum();
    }

    /** The general model of one group. */
    private static final class General {
        private final Fit fit;
        private final double[] survival;
        private final double[] detection;
        private final int occasions;

        /** By occasion, the share of the fish detected that were lost on capture. */
        private final double[] losses;

        /** The fish released together, with the digits up to their release. */
        private final Map<Path, Long> cohorts = new LinkedHashMap<>();

        General(Histories histories, FixedCells fixedCells, Group group) {
            fit = new Fit(GENERAL, histories, fixedCells, group.members());
            survival = fit.chances(Parameter.PHI);
            detection = fit.chances(Parameter.P);
            occasions = histories.occasions();
            losses = new double[occasions];
            double[] detected = new double[occasions];
            for (int member : group.members()) {
                History fish = histories.fish().get(member);
                if (fish.released(fish.first())) {
                    cohorts.merge(
                            fit.path(member, fish.digits().substring(0, fish.first() + 1)), fish.count(), Long::sum);
                }
                for (int i = fish.first() + 1; i < occasions - 1; i++) {
                    detected[i] += fish.seen(i) ? (double) fish.count() : 0;
                    losses[i] += fish.seen(i) && !fish.released(i) ? (double) fish.count() : 0;
                }
            }
            Arrays.setAll(losses, i -> losses[i] / Math.max(1, detected[i]));
        }

        double simulatedDeviance(UniformRandomProvider random) {
            Map<Path, Long> all = new LinkedHashMap<>();
            double saturated = 0;
            for (Map.Entry<Path, Long> cohort : cohorts.entrySet()) {
                Map<Path, Long> counted = new LinkedHashMap<>();
                travel(cohort.getKey(), cohort.getKey().digits(), cohort.getValue(), counted, random);
                saturated += saturatedCohort(
                        counted.entrySet().stream()
                                .collect(Collectors.toMap(path -> path.getKey().digits(), Map.Entry::getValue)),
                        occasions);
                all.putAll(counted);
            }
            return all.isEmpty() ? 0 : fit.refitted(all) - saturated;
        }

        /** Follows the fish that are alive with these digits so far. */
        private void travel(
                Path cohort, String digits, long alive, Map<Path, Long> counted, UniformRandomProvider random) {
            int step = digits.length() - 1;
            long onward = digits.length() == occasions ? 0 : binomial(alive, survival[cohort.phiRow() + step], random);
            if (onward < alive) {
                String whole = digits + "0".repeat(occasions - digits.length());
                counted.merge(new Path(cohort.phiRow(), cohort.pRow(), whole), alive - onward, Long::sum);
            }
            if (onward > 0) {
                long heard = binomial(onward, detection[cohort.pRow() + step], random);
                long lost = losses[step + 1] == 0 ? 0 : binomial(heard, losses[step + 1], random);
                if (lost > 0) {
                    counted.put(new Path(cohort.phiRow(), cohort.pRow(), digits + "1"), lost);
                }
                travel(cohort, digits + "1", heard - lost, counted, random);
                travel(cohort, digits + "0", onward - heard, counted, random);
            }
        }

        private static long binomial(long trials, double chance, UniformRandomProvider random) {
            if (trials > FEW) {
                return BinomialDistribution.of(Math.toIntExact(trials), chance)
                        .createSampler(random)
                        .sample();
            }
            long successes = 0;
            for (long i = 0; i < trials; i++) {
                successes += random.nextDouble() < chance ? 1 : 0;
            }
            return successes;
        }
    }
}
