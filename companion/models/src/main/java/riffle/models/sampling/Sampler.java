package riffle.models.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Runs four chains side by side, and doubles their length until they have converged or may double no more. Each
 * doubling keeps every other draw, so memory stays the same however long they run.
 *
 * <p>Every chain has its own stream of random numbers and is judged only at fixed lengths, so the number of threads
 * cannot change the result.
 *
 * @param warmUp iterations of each chain that tune it and are thrown away
 * @param draws kept from each chain
 * @param leastEss the bulk and tail effective sample size that every watched quantity must reach
 */
public record Sampler(int warmUp, int draws, int mostDoublings, int leastEss, long seed) {
    /** The fewest that Vehtari et al. (2021) advise for R-hat. */
    private static final int CHAINS = 4;

    /** Iterations between reports of progress. */
    private static final int BLOCK = 50;

    public Sampler {
        if (warmUp < 0 || draws < 8 || draws % 2 != 0 || mostDoublings < 0 || mostDoublings > 20) {
            throw new IllegalArgumentException("Needs an even number of draws from 8, and 0 to 20 doublings");
        }
    }

    /** Runs until the {@code watched} quantities converge. Their keys name them in tables and warnings. */
    public <D> Posterior<D> run(
            Function<UniformRandomProvider, Chain<D>> start,
            Map<String, ToDoubleFunction<D>> watched,
            Progress progress) {
        return run(
                start, watched, progress, Math.min(CHAINS, Runtime.getRuntime().availableProcessors()));
    }

    <D> Posterior<D> run(
            Function<UniformRandomProvider, Chain<D>> start,
            Map<String, ToDoubleFunction<D>> watched,
            Progress progress,
            int threads) {
        var streams = (JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed);
        List<Trace<D>> traces = streams.jumps(CHAINS)
                .map(random -> new Trace<>(start.apply(random)))
                .toList();
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            Chains<D> chains = new Chains<>(traces, pool, progress);
            chains.planned = (long) warmUp + draws;
            chains.until(warmUp, trace -> trace.chain.warmUp());
            for (int doublings = 0; ; doublings++) {
                chains.until(chains.planned, Trace::advance);
                List<List<D>> kept =
                        traces.stream().map(trace -> List.copyOf(trace.kept)).toList();
                OptionalLong divergences = traces.stream()
                        .flatMapToLong(trace -> trace.chain.divergences().stream())
                        .reduce(Long::sum);
                Posterior<D> posterior = new Posterior<>(kept, watched, this, chains.planned - warmUp, divergences);
                if (posterior.converged() || doublings == mostDoublings) {
                    return posterior;
                }
                traces.forEach(Trace::thin);
                chains.planned += chains.planned - warmUp;
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static final class Chains<D> {
        private final List<Trace<D>> traces;
        private final ForkJoinPool pool;
        private final Progress progress;
        private long done;
        private long planned;

        Chains(List<Trace<D>> traces, ForkJoinPool pool, Progress progress) {
            this.traces = traces;
            this.pool = pool;
            this.progress = progress;
        }

        void until(long end, Consumer<Trace<D>> iteration) {
            while (done < end) {
                if (progress.cancelled() || Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("The fit was cancelled.");
                }
                long block = Math.min(BLOCK, end - done);
                List<ForkJoinTask<?>> tasks = new ArrayList<>();
                for (Trace<D> trace : traces) {
                    tasks.add(pool.submit(() -> {
                        for (long i = 0; i < block; i++) {
                            iteration.accept(trace);
                        }
                    }));
                }
                tasks.forEach(ForkJoinTask::join);
                done += block;
                progress.report(done, planned);
            }
        }
    }

    /** A chain and the evenly spaced draws kept from it. */
    private static final class Trace<D> {
        private final Chain<D> chain;
        private List<D> kept = new ArrayList<>();
        private long iterations;
        private long spacing = 1;

        Trace(Chain<D> chain) {
            this.chain = chain;
        }

        void advance() {
            chain.advance();
            if (++iterations % spacing == 0) {
                kept.add(chain.draw());
            }
        }

        void thin() {
            List<D> half = new ArrayList<>();
            for (int i = 1; i < kept.size(); i += 2) {
                half.add(kept.get(i));
            }
            kept = half;
            spacing *= 2;
        }
    }
}
