package riffle.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.web.Attempts;
import riffle.fieldbook.web.Door;
import riffle.protocol.record.Text;
import riffle.protocol.sqlite.WholeFile;

/** Asks each phone once for the station's PIN. It keeps passers-by off an open hotspot; the page itself is not encrypted. */
final class PinGate {
    private static final Logger LOG = LoggerFactory.getLogger(PinGate.class);
    private static final String TOO_SOON = "Too many wrong tries. Wait a few minutes. The buttons still count.";

    /** A season, so that nobody is asked again with wet hands. */
    private static final Duration REMEMBERED = Duration.ofDays(365);

    private final Attempts attempts = new Attempts();
    private final String pin;
    private final String cookie;
    private final String pass;

    PinGate(String station, String pin, Path folder) {
        this.pin = pin;
        // Every hotspot has the same address, and a phone may visit several.
        this.cookie = "riffle_pin_" + station;
        // With a secret in it, so that trying cookies is no way to guess the PIN. A new PIN ends the old passes.
        this.pass = Text.digest(secret(folder.resolve("page.key")) + pin);
    }

    void route(RoutesConfig routes) {
        routes.before(this::check);
        routes.get(Door.PATH, request -> ask(request, ""));
        routes.post(Door.PATH, request -> {
            switch (attempt(request, Door.field(request, "pin").strip())) {
                case RIGHT -> {
                    Door.setCookie(request, cookie, pass, REMEMBERED, false);
                    request.redirect(Door.next(request), HttpStatus.SEE_OTHER);
                }
                case WRONG -> ask(request.status(HttpStatus.UNAUTHORIZED), "That is not the PIN.");
                case TOO_SOON -> ask(request.status(HttpStatus.TOO_MANY_REQUESTS), TOO_SOON);
            }
        });
    }

    private void check(Context request) {
        if (Door.open(request) || same(pass, requireNonNullElse(request.cookie(cookie), ""))) {
            return;
        }
        Attempts.Verdict verdict =
                Door.bearer(request).map(sent -> attempt(request, sent)).orElse(Attempts.Verdict.WRONG);
        if (verdict == Attempts.Verdict.TOO_SOON) {
            Door.turnAway(request, HttpStatus.TOO_MANY_REQUESTS, TOO_SOON);
        } else if (verdict == Attempts.Verdict.WRONG) {
            Door.askWho(request, "This station needs its PIN. Reload the page to give it.");
        }
    }

    private Attempts.Verdict attempt(Context request, String sent) {
        return attempts.attempt(request.ip(), "", () -> same(pin, sent));
    }

    private void ask(Context request, String error) {
        Door.show(request, "PIN", Html.of((out, hook) -> JtepinGenerated.render(out, hook, error, Door.next(request))));
    }

    private static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    private static String secret(Path file) {
        String fresh = UUID.randomUUID().toString();
        try {
            if (file.toFile().length() != fresh.length()) {
                WholeFile.write(file, fresh);
            }
            return Files.readString(file);
        } catch (IOException e) {
            LOG.warn("Phones will be asked for the PIN again after a restart: {}", e.getMessage());
            return fresh;
        }
    }
}
