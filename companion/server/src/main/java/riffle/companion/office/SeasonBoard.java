package riffle.companion.office;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Result;
import riffle.estimates.season.Review;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.season.SeasonReport;
import riffle.estimates.season.SiteSeasons;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Site;

/** Every site's latest season, worked out again when records have changed and someone is looking. */
final class SeasonBoard implements AutoCloseable {
    /** {@code findings} counts what a review of the season would raise. */
    record Row(Entry<Site> site, String study, Optional<Result> result, int findings) {}

    /** @param position how many shared records were held */
    record Board(List<Row> rows, long position, Instant made, Duration took) {}

    /** A board that takes longer than this to make is not waited for, if the last is recent. */
    private static final Duration QUICK = Duration.ofMillis(150);

    private static final Duration RECENT = Duration.ofMinutes(1);

    /** It rests this many times as long as it worked, which leaves the processor to sync. */
    private static final int REST = 10;

    private final Journal journal;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "season-board");
        thread.setDaemon(true);
        return thread;
    });
    private volatile @Nullable Board last;
    private @Nullable CompletableFuture<Board> next;

    SeasonBoard(Journal journal) {
        this.journal = journal;
    }

    /** It may be up to a minute behind, which {@link #behind} tells. */
    Board latest() {
        Board held = last;
        if (held != null && !behind(held)) {
            return held;
        }
        Duration age = held == null
                ? RECENT
                : Duration.between(held.made(), journal.now()).abs();
        if (held == null || age.compareTo(RECENT) >= 0 || held.took().compareTo(QUICK) < 0) {
            return refresh().join();
        }
        if (age.compareTo(held.took().multipliedBy(REST)) > 0
                || age.multipliedBy(2).compareTo(RECENT) > 0) {
            var unused = refresh();
        }
        return held;
    }

    boolean behind(Board board) {
        return board.position() != journal.read(Records::position);
    }

    @Override
    public void close() {
        worker.shutdownNow();
        try {
            // A board that is being made has the journal open.
            worker.awaitTermination(RECENT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized CompletableFuture<Board> refresh() {
        if (next == null || next.isDone()) {
            next = CompletableFuture.supplyAsync(this::make, worker);
        }
        return next;
    }

    private Board make() {
        long began = System.nanoTime();
        Instant now = journal.now();
        Board board = Journal.readFrom(journal.folder(), records -> {
            List<Row> rows = records.layout().sites().stream()
                    .map(site -> row(records, site, now))
                    .sorted(Comparator.comparing(Row::study)
                            .thenComparing(row -> row.site().body().tributary()))
                    .toList();
            return new Board(rows, records.position(), now, Duration.ofNanos(System.nanoTime() - began));
        });
        last = board;
        return board;
    }

    private static Row row(Records records, Entry<Site> site, Instant now) {
        SiteSeasons seasons = new SiteSeasons(records, site);
        Optional<SeasonKey> latest = seasons.available().stream().findFirst();
        return new Row(
                site,
                records.layout().studyName(site.body()),
                latest.map(key -> new SeasonReport(seasons.season(records, key), PassageSettings.DEFAULT).headline()),
                latest.map(key -> Review.of(records, seasons, key.year(), now).size())
                        .orElse(0));
    }
}
