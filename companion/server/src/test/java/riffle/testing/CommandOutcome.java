package riffle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import picocli.CommandLine;
import riffle.companion.cli.Launcher;

/** What a {@code riffle} command did. */
public record CommandOutcome(int status, String out, String err) {
    public static CommandOutcome of(CommandLine riffle, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Launcher.run(
                riffle,
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new CommandOutcome(status, out.toString(), err.toString());
    }

    /** What it printed. */
    public String succeeded() {
        assertThat(status).as(out + err).isZero();
        return out;
    }

    public JsonNode json() throws IOException {
        assertThat(status).as(err).isZero();
        return new ObjectMapper().readTree(out);
    }

    public void assertRefused(String... phrases) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(phrases).doesNotContain("Exception", "\tat ");
    }
}
