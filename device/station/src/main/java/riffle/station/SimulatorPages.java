package riffle.station;

import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import riffle.fieldbook.web.Pages;
import riffle.pi.board.SimulatedBoard;
import riffle.protocol.record.BadInputException;

/** The page that works a simulated board: its buttons, its display and the river it stands in. */
record SimulatorPages(Hardware hardware, SimulatedBoard board) {
    private static final Pattern TAG = Pattern.compile("([A-Z]\\d{2,3}-\\d{4})-(\\d{1,8})");

    void route(RoutesConfig routes, Pages pages) {
        routes.get(
                "/buttons",
                request ->
                        pages.show(request, "Simulator", (out, hook) -> JtesimulatorGenerated.render(out, hook, this)));
        routes.post("/buttons/{pin}", request -> {
            board.press(hardware.inputPins().stream()
                    .filter(pin -> pin.toString().equals(request.pathParam("pin")))
                    .findFirst()
                    .orElseThrow(NotFoundResponse::new));
            // Accepted, not saved: the count appears on the visit's page once it is.
            request.status(HttpStatus.ACCEPTED);
        });
        routes.post("/simulator/tags", request -> {
            Matcher tag =
                    TAG.matcher(requireNonNullElse(request.formParam("tag"), "").strip());
            String time = requireNonNullElse(request.formParam("time"), "");
            try {
                if (!tag.matches()) {
                    throw new BadInputException("Give a tag as A69-9001-30444.");
                }
                board.pass(
                        tag.group(1),
                        Integer.parseInt(tag.group(2)),
                        time.isEmpty() ? Instant.now() : Instant.parse(time));
            } catch (DateTimeParseException e) {
                throw new BadInputException("Give the time as 2026-05-11T08:30:00Z.");
            }
            request.status(HttpStatus.ACCEPTED);
        });
        routes.post("/buttons", request -> {
            board.celsius = number(request, "celsius", board.celsius);
            board.volts = Math.max(0, number(request, "volts", board.volts));
            board.coneTurning = request.formParam("stalled") == null;
            request.redirect("/buttons", HttpStatus.SEE_OTHER);
        });
    }

    /** The lit pixels, as an SVG path. */
    String screen() {
        List<String> rows = board.pixels();
        return IntStream.range(0, rows.size())
                .boxed()
                .flatMap(y -> Pattern.compile("#+")
                        .matcher(rows.get(y))
                        .results()
                        .map(run -> "M" + run.start() + " " + y + ".5H" + run.end()))
                .collect(Collectors.joining());
    }

    private static double number(Context request, String name, double unchanged) {
        String text = requireNonNullElse(request.formParam(name), "").strip();
        if (!text.matches("(-?\\d{1,2}(\\.\\d+)?)?")) {
            throw new BadInputException("\"" + text + "\" is not a number under 100.");
        }
        return text.isEmpty() ? unchanged : Double.parseDouble(text);
    }
}
