package riffle.companion.runs;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.UploadedFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.analyses.Option;
import riffle.companion.runs.ModelRun.Cause;
import riffle.companion.runs.ModelRun.State;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.SiteMemo;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.Site;

/** The companion's model runs: those to come, the one at work, and those kept. */
public final class Runs implements AutoCloseable {
    /**
     * How runs are made.
     *
     * @param quiet a refresh waits until no record has come for this long
     * @param longest or until this long after the first
     * @param limit a run that has worked for this long is stopped, so that the queue goes on
     */
    public record Pace(Duration quiet, Duration longest, List<String> javaOptions, Duration limit) {
        private static final Duration USUAL_LIMIT = Duration.ofHours(2);
        static final String LIMIT_VARIABLE = "RIFFLE_RUN_MINUTES";

        public static final Pace USUAL = new Pace(
                Duration.ofMinutes(1),
                Duration.ofMinutes(15),
                Stream.ofNullable(System.getenv("RIFFLE_RUN_JAVA_OPTIONS"))
                        .flatMap(words -> Stream.of(words.split(" ", -1)))
                        .filter(word -> !word.isEmpty())
                        .toList());

        public Pace(Duration quiet, Duration longest, List<String> javaOptions) {
            this(quiet, longest, javaOptions, USUAL_LIMIT);
        }

        /** The usual pace, with the time limit that these environment variables give, if any. */
        public static Pace from(Map<String, String> environment) {
            String minutes = environment.getOrDefault(LIMIT_VARIABLE, "").strip();
            if (minutes.isEmpty()) {
                return USUAL;
            }
            if (!minutes.matches("[1-9]\\d{0,5}")) {
                throw new BadInputException(LIMIT_VARIABLE
                        + " must be a whole number of minutes from 1 to 999999, and is \"" + minutes + "\".");
            }
            return new Pace(USUAL.quiet, USUAL.longest, USUAL.javaOptions, Duration.ofMinutes(Long.parseLong(minutes)));
        }
    }

    /**
     * How one thing that has been run stands.
     *
     * @param result its latest finished run, whose findings are never null
     * @param stale whether records that bear on that have arrived since
     * @param pending a later run that is queued, is running or has failed
     */
    public record Standing(
            String title, Optional<ModelRun> result, boolean stale, boolean followed, Optional<ModelRun> pending) {
        /** Its headline, or why it has none. */
        public String outcome() {
            return RunView.outcome(result.or(() -> pending).orElseThrow());
        }

        public String path() {
            return result.or(() -> pending).orElseThrow().path();
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Runs.class);
    private static final int LOOKS_PER_QUIET = 12;

    /** For something that is not followed, and so may never be run again. */
    private static final Duration FAILURE_SHOWN = Duration.ofDays(1);

    final Journal journal;

    final RunStore store;
    final RunFiles files;
    final Staleness staleness;

    private final RunDatabase database;
    private final Worker worker;
    private final Pace pace;
    private final SiteMemo<List<Subject>> seasons = new SiteMemo<>();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "model-refresh"));

    public Runs(Path data, Pace pace) {
        this.pace = pace;
        journal = Journal.open(data, "reader", InstantSource.system());
        database = new RunDatabase(data);
        store = new RunStore(database);
        files = new RunFiles(database);
        staleness = new Staleness(journal, store);
        worker = new Worker(data, store, files, pace);
    }

    /** Starts on the queue, beginning with any run that was cut off. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void begin() {
        worker.begin();
        Refresher refresher = new Refresher(this, pace);
        long every = Math.max(1, pace.quiet().toMillis() / LOOKS_PER_QUIET);
        timer.scheduleWithFixedDelay(
                () -> {
                    try {
                        refresher.look();
                    } catch (RuntimeException e) {
                        LOG.warn("Results could not be refreshed: {}", e.toString());
                    }
                },
                every,
                every,
                TimeUnit.MILLISECONDS);
    }

    /** Each thing that has been run, the most lately run first. */
    public List<Standing> standings() {
        return latest(Integer.MAX_VALUE);
    }

    /** The first few of {@link #standings}, without the cost of checking the rest. */
    public List<Standing> latest(int most) {
        return store.topics().entrySet().stream()
                .limit(most)
                .flatMap(topic -> standing(topic.getKey(), topic.getValue()).stream())
                .toList();
    }

    /** Queues what a form or a script asks for. {@code fields} hold the model, its subject, {@code follow} and its options. */
    public ModelRun start(Map<String, String> fields, Map<String, List<UploadedFile>> uploads, String by) {
        worker.storing.readLock().lock();
        try {
            Request request = new Request(this, fields);
            Order order = request.order(uploads);
            boolean followed = request.followed(order);
            ModelRun run = queue(order, Cause.ASKED, by, null);
            store.follow(order.topic(), followed);
            return run;
        } finally {
            worker.storing.readLock().unlock();
        }
    }

    /** The same settings and files, on the records that it read. */
    public ModelRun repeat(ModelRun run, String by) {
        if (run.state() != State.DONE) {
            throw new BadInputException("Run " + run.id() + " has no result to reproduce.");
        }
        return queue(run.order(), Cause.ASKED, by, requireNonNullElse(run.repeats(), run.id()));
    }

    /** The same settings and files, on the records held now. */
    public ModelRun renew(ModelRun run, String by) {
        return queue(again(run.order(), run.order().options()), Cause.ASKED, by, null);
    }

    /** Does nothing to a run that has ended. */
    public ModelRun cancel(ModelRun run, String by) {
        worker.cancel(run.id(), by.isEmpty() ? "" : "Cancelled by " + by + ".");
        return store.find(run.id()).orElse(run);
    }

    public Optional<ModelRun> find(String id) {
        return id.matches("\\d{1,18}") ? store.find(Long.parseLong(id)) : Optional.empty();
    }

    /** Newest first. */
    public List<ModelRun> before(long id, int most) {
        return store.before(id, most);
    }

    /** Empty unless it is running. */
    public Optional<Stage> progress(ModelRun run) {
        return run.state() == State.RUNNING ? worker.stage(run.id()) : Optional.empty();
    }

    /** @deprecated Use {@link #progress}. */
    @Deprecated
    public Optional<Bench.Stage> stage(ModelRun run) {
        return progress(run).map(stage -> new Bench.Stage(stage.name(), stage.percent()));
    }

    /** Whether records that bear on a finished run have arrived since it read them. */
    public boolean stale(ModelRun run) {
        return run.state() == State.DONE && staleness.any(run);
    }

    /** For a finished run that repeats another, whether every figure is the same. */
    public Optional<Boolean> reproduced(ModelRun run) {
        return Optional.ofNullable(run.findings())
                .flatMap(found -> Optional.ofNullable(run.repeats())
                        .flatMap(store::find)
                        .map(ModelRun::findings)
                        .map(first -> first.digest().equals(found.digest())));
    }

    /** A finished run's result as {@code --json} gives it, with which run it is and whether it is stale. */
    public String json(ModelRun run) {
        ObjectNode json = Json.read(files.output(run.id(), RunFolder.RESULT), ObjectNode.class)
                .orElseThrow();
        json.putObject("run").put("id", run.id()).put("stale", stale(run));
        return json.toPrettyString() + "\n";
    }

    /** Every season and study held. */
    public List<Subject> subjects() {
        return journal.read(records -> Stream.concat(
                        records.layout().sites().stream().flatMap(site -> seasons(records, site).stream()),
                        Subject.studies(records).stream())
                .toList());
    }

    @Override
    public void close() {
        timer.shutdown();
        worker.close();
        try {
            timer.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        database.close();
        journal.close();
    }

    /** A site's seasons, the leading one first. */
    List<Subject> seasons(Records records, Entry<Site> site) {
        return seasons.get(records, site.id(), () -> Subject.seasons(records, site));
    }

    /** Empty where it has no result and nothing pending. */
    Optional<Standing> standing(String topic, boolean followed) {
        Optional<ModelRun> result = store.result(topic);
        Optional<ModelRun> pending = store.last(topic)
                .filter(last -> last.underWay()
                        || (last.state() == State.FAILED
                                && (followed
                                        || last.queued().plus(FAILURE_SHOWN).isAfter(Instant.now()))));
        return result.or(() -> pending)
                .map(run -> new Standing(
                        run.order().title(), result, result.filter(this::stale).isPresent(), followed, pending));
    }

    void refresh(Order order) {
        Map<String, String> options = new TreeMap<>(order.options());
        order.given(Option.Trait.WRITES).forEach(option -> options.remove(option.name()));
        queue(again(order, options), Cause.AUTOMATIC, "", null);
    }

    private Order again(Order order, Map<String, String> options) {
        Subject subject = order.subject();
        return new Order(
                order.analysis(), subject.stored() ? journal.read(subject::renamed) : subject, options, order.files());
    }

    private ModelRun queue(Order order, Cause cause, String by, @Nullable Long repeats) {
        Extent held = order.subject().stored()
                ? journal.read(records -> records.ledger().extent())
                : Extent.NOTHING;
        long id = store.add(order, cause, by, repeats, held, Instant.now());
        worker.wake();
        return store.find(id).orElseThrow();
    }
}
