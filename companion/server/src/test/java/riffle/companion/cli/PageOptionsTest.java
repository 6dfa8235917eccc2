package riffle.companion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import riffle.companion.runs.Model;
import riffle.companion.runs.Setting;

class PageOptionsTest {
    /** Those that the queue sets itself, or that only shape what a terminal prints. */
    private static final Set<String> QUEUES_OWN =
            Set.of("data", "site", "study", "species", "season", "json", "report", "out", "by", "all-tables");

    private final Map<String, CommandLine> commands = new CommandLine(new EstimateCommand())
            .addSubcommand(new PlanCommand())
            .getSubcommands();

    @Test
    void everyModelAndEveryOptionIsOnAPageAndEveryPathIsAnUpload() {
        assertThat(Stream.of(Model.values()).map(Model::command))
                .containsExactlyInAnyOrderElementsOf(commands.keySet());
        for (Model model : Model.values()) {
            List<Setting> settings = Stream.of(true, false)
                    .flatMap(records -> model.settings(records).stream())
                    .toList();
            for (Setting setting : settings) {
                OptionSpec option =
                        commands.get(model.command()).getCommandSpec().findOption("--" + setting.name());
                assertThat(option).as("%s %s", model, setting.name()).isNotNull();
                assertThat(setting.sort() == Setting.Sort.TICK)
                        .as(setting.name())
                        .isEqualTo(option.arity().max() == 0);
                if (option.paramLabel().matches("FILE.*|DIR")) {
                    assertThat(setting.sort()).as(setting.name()).isIn(Setting.Sort.FILE, Setting.Sort.CHOICE);
                }
            }
            assertThat(commands.get(model.command()).getCommandSpec().options().stream()
                            .filter(option -> !option.hidden())
                            .map(option -> option.longestName().substring(2))
                            .filter(name -> !QUEUES_OWN.contains(name)))
                    .as("Options of %s that ModelSettings lacks", model)
                    .isSubsetOf(settings.stream().map(Setting::name).toList());
        }
    }
}
