package riffle.models.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Gauge;
import riffle.estimates.telemetry.TrackDisplay;
import riffle.estimates.telemetry.Tracks;
import riffle.models.formula.Covariate;
import riffle.models.residual.Literature;
import riffle.models.residual.ResidualSettings;
import riffle.models.residual.Residuals;
import riffle.models.residual.RunDetection;
import riffle.protocol.record.BadInputException;

/** The whole analysis of a telemetry study, from its cleaned tracks to survival and residualisation. */
public final class TelemetrySurvival {
    private TelemetrySurvival() {}

    /** {@code progress} gives what to tell the share done of each named stage. */
    public static void addTo(
            Result.Builder result,
            Tracks tracks,
            Surveys surveys,
            SurvivalSettings settings,
            ResidualSettings residualSettings,
            Function<String, DoubleConsumer> progress) {
        if (!settings.occasions().isEmpty() || !settings.groups().isEmpty()) {
            throw new BadInputException(ModelOption.OCCASIONS + " and " + ModelOption.GROUP
                    + " go with a table of histories. A study has its own stations and groups.");
        }
        List<String> warnings = TrackDisplay.warnings(tracks);
        if (tracks.arrivals().stream().allMatch(at -> at.days().isEmpty())) {
            throw new BadInputException(String.join(
                    "\n",
                    Stream.concat(
                                    Stream.of("No fish of the study has a detection that counts. Run with "
                                            + ModelOption.CLEAN_ONLY + " to see why."),
                                    warnings.stream().limit(2))
                            .toList()));
        }
        warnings.forEach(result::warn);
        StudyHistories study = new StudyHistories(tracks, surveys, Residuals.suspected(tracks, residualSettings));
        Survival survival = new Survival(study.histories(), settings, progress);
        for (Gauge gauge : surveys.gauges()) {
            try {
                study.histories().column(StudyHistories.name(gauge));
            } catch (BadInputException incomplete) {
                result.warn(incomplete.getMessage() + " It is left out of the models.");
            }
        }
        survival.addTo(result);
        new Residuals(
                        tracks,
                        surveys.passes(),
                        surveys.finds(),
                        surveys.gauges(),
                        surveys.passes().isEmpty()
                                ? List.of()
                                : duringTheRun(
                                        survival.analysis(),
                                        study,
                                        tracks.study().course(),
                                        surveys),
                        residualSettings,
                        settings.seed())
                .addTo(result);
        Literature.addTo(result, surveys.literature());
        TrackDisplay.addTo(result, tracks);
    }

    /** From phi(seg + HW) p(s + level), whichever model the selection chose. */
    private static List<RunDetection> duringTheRun(
            Analysis analysis, StudyHistories study, Course course, Surveys surveys) {
        Inference fit = new Inference(
                analysis.selection.fit(new DefaultModels(analysis.histories).forTestTags()),
                analysis.criterion.cHat(),
                false);
        Vocabulary names = new Vocabulary(analysis.histories, Parameter.P);
        List<RunDetection> run = new ArrayList<>();
        for (Gauge gauge : surveys.gauges()) {
            if (gauge.measure() != Gauge.Measure.LEVEL || !names.has(StudyHistories.name(gauge))) {
                continue;
            }
            Covariate level = names.covariate(StudyHistories.name(gauge));
            for (Group group : analysis.groups) {
                for (int occasion : Chances.listening(analysis, group)) {
                    int station = study.station(occasion);
                    if (course.habitat(station).equals(gauge.habitat())) {
                        fit.of(Route.detection(group, occasion))
                                .filter(p -> p.basis() != Chance.Basis.FIXED)
                                .ifPresent(p -> run.add(new RunDetection(
                                        station,
                                        group.value(level, occasion - 1),
                                        p.value(),
                                        p.hasSe() ? p.se() / (p.value() * (1 - p.value())) : null)));
                    }
                }
            }
        }
        return run;
    }
}
