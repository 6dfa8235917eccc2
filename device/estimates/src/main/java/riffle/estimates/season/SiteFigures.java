package riffle.estimates.season;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import riffle.estimates.passage.PassageSettings;
import riffle.estimates.result.Estimate;
import riffle.estimates.result.Format;
import riffle.protocol.record.Entry;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.MethodChoice;

/** Works out the figure of any season of one site. Its seasons share one fit of efficiency. */
final class SiteFigures {
    /** Sets with less than this many hours between them are one spell, and a spell this long has gone round the clock. */
    private static final double SERVICING_HOURS = 3;

    private static final double ROUND_THE_CLOCK_HOURS = 20;

    private final SiteSeasons seasons;
    private final PassageSettings settings;
    private final FigureOptions options;
    private final Map<Optional<LifeStage>, SiteModel> models = new HashMap<>();
    private final IdentityHashMap<FishRun, CrossChecks> crossChecks = new IdentityHashMap<>();

    /** Every key that it is given must be of one species. */
    SiteFigures(SiteSeasons seasons, PassageSettings settings, FigureOptions options) {
        this.seasons = seasons;
        this.settings = settings;
        this.options = options;
    }

    CrossChecks crossChecks(FishRun run) {
        return crossChecks.computeIfAbsent(run, unused -> new CrossChecks(seasons, run, settings));
    }

    SiteModel model(FishRun run) {
        return models.computeIfAbsent(
                Optional.ofNullable(run.stage),
                unused -> new SiteModel(seasons, run.key.species(), run.stage, settings));
    }

    /** By the method chosen for it, or else by the season model, or else by the best of the others. Empty if no method can make one. */
    Optional<SeasonFigure> of(SeasonKey key) {
        FishRun run = whole(key);
        if (run.catchMissing()) {
            return Optional.empty();
        }
        FishSort sort = sort(key);
        Optional<MethodChoice> choice = seasons.choice(key.year()).map(Entry::body);
        Optional<String> named = Optional.ofNullable(options.method()).or(() -> choice.map(MethodChoice::method));
        String reason = options.method() != null
                ? "This method was asked for."
                : choice.map(made -> "The programme chose this method for "
                                + (made.season() == null ? "every season" : "this season") + ": "
                                + made.reason().replaceFirst("(?<![.?!])$", "."))
                        .orElse("");
        if (named.filter(method -> !method.equals(SiteModel.KEY)).isPresent()) {
            Optional<Candidate> candidate = crossChecks(run).named(named.get());
            if (candidate.isPresent()) {
                return Optional.of(byMethod(run, sort, candidate.get(), reason, true));
            }
            reason = "The method chosen, "
                    + Comparison.lower(FigureOptions.methods().getOrDefault(named.get(), named.get()))
                    + ", cannot be used on these records as they stand.";
        }
        Optional<String> against = againstModel(run);
        if (against.isEmpty()) {
            return Optional.of(byModel(run, sort, model(run).fit(), reason));
        }
        String why = (named.filter(SiteModel.KEY::equals).isPresent() ? "" : reason + " ")
                + "The season model cannot be used, since " + against.get() + ".";
        return crossChecks(run).best().map(candidate -> byMethod(run, sort, candidate, why.strip(), false));
    }

    /** The season model's figure, where the season's own is by another method. */
    Optional<Candidate> modelBeside(SeasonFigure figure) {
        return figure.modelled().isPresent() || againstModel(figure.run()).isPresent()
                ? Optional.empty()
                : Optional.of(
                        byModel(figure.run(), figure.sort(), model(figure.run()).fit(), "")
                                .method());
    }

    /** Why the season model cannot serve a run, to follow the word "since"; empty if it can. */
    Optional<String> againstModel(FishRun run) {
        if (seasons.trialsOf(run.key.species()).isEmpty()) {
            return Optional.of("this site has never had a trial of " + run.key.species());
        }
        if (run.sets().stream().noneMatch(set -> set.share() > 0)) {
            return Optional.of("no catch has been counted in full");
        }
        if (!roundTheClock(run)) {
            return Optional.of("the traps fished in shifts, and not round the clock");
        }
        return model(run).recaptured() == 0
                ? Optional.of("no mark has yet been recaptured at this site")
                : Optional.empty();
    }

    SeasonFigure byModel(FishRun run, FishSort sort, EfficiencyFit fit, String why) {
        SiteModel model = model(run);
        int year = run.key.year();
        ModelPassage passage =
                new ModelPassage(model, fit, year, model.fullCatch(year).orElseThrow());
        Portion portion = new Portion(run, passage, sort);
        int own = model.usable(year).size();
        long others = model.usable().count() - own;
        String basis = (own == 0 ? "no trial" : Format.counted(own, "trial", "trials")) + " of this season"
                + (others == 0 ? "" : " and " + Format.COUNT.show(others) + " of other seasons");
        return new SeasonFigure(
                run,
                sort,
                passage,
                portion,
                new Candidate(
                        portion.estimate(SiteModel.KEY, SiteModel.LABEL, Format.ROUNDED),
                        basis,
                        true,
                        List.of(),
                        List.of(),
                        List.of()),
                (why + " The season model rests on " + basis + ".").strip(),
                false);
    }

    /** A method that a programme chose is shown to the fish, so that it can be checked against the programme's own arithmetic. */
    private SeasonFigure byMethod(FishRun run, FishSort sort, Candidate candidate, String why, boolean chosen) {
        Passage passage = crossChecks(run).passage(candidate);
        Portion portion = new Portion(run, passage, sort);
        Estimate whole = candidate.total();
        Format format = chosen ? Format.COUNT : Format.ROUNDED;
        Estimate total = sort.equals(FishSort.ALL)
                ? new Estimate(whole.key(), whole.label(), format, whole.value(), whole.uncertainty())
                : portion.estimate(whole.key(), whole.label(), format);
        return new SeasonFigure(
                run,
                sort,
                passage,
                portion,
                new Candidate(
                        total,
                        candidate.basis(),
                        candidate.sound(),
                        candidate.warnings(),
                        candidate.method(),
                        candidate.charts()),
                why,
                chosen);
    }

    /** Where the trials name no life stage, one stage is a part of the whole run. Otherwise it is a run of its own, with its own trials. */
    private FishRun whole(SeasonKey key) {
        FishRun all = seasons.run(new SeasonKey(key.site(), key.species(), key.year(), null));
        boolean part = all.stage == null
                && key.lifeStage() != LifeStage.ADULT
                && seasons.markedStages(key).isEmpty()
                && all.lots.stream().anyMatch(lot -> lot.fish().lifeStage() != null);
        return part ? all : seasons.run(key);
    }

    private FishSort sort(SeasonKey key) {
        return new FishSort(options.run(), options.origin(), whole(key).stage == null ? key.lifeStage() : null);
    }

    /** Whether most of the hours fished were in spells that ran through a whole day and night. */
    private static boolean roundTheClock(FishRun run) {
        List<double[]> spells = new ArrayList<>();
        run.sets().stream()
                .filter(set -> set.share() > 0)
                .sorted(Comparator.comparingDouble(CountedSet::from))
                .forEach(set -> {
                    if (spells.isEmpty() || set.from() > spells.get(spells.size() - 1)[1] + SERVICING_HOURS) {
                        spells.add(new double[] {set.from(), set.to()});
                    }
                    double[] spell = spells.get(spells.size() - 1);
                    spell[1] = Math.max(spell[1], set.to());
                });
        return spells.stream()
                        .mapToDouble(spell -> spell[1] - spell[0])
                        .map(hours -> hours >= ROUND_THE_CLOCK_HOURS ? hours : -hours)
                        .sum()
                >= 0;
    }
}
