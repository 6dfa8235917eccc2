package riffle.fieldbook.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import riffle.fieldbook.render.Html;
import riffle.protocol.journal.Json;

/** What the companion's login and the station's PIN have in common. */
public final class Door {
    public static final String PATH = "/login";

    private static final Set<String> OPEN = Set.of(PATH, "/health", "/static/riffle.css", "/static/night.js");
    private static final String USER = "riffle.user";

    private Door() {}

    /** Whether anyone may ask for this. */
    public static boolean open(Context request) {
        return OPEN.contains(request.path());
    }

    public static boolean reads(Context request) {
        return request.req().getMethod().equals("GET")
                || request.req().getMethod().equals("HEAD");
    }

    public static Optional<String> bearer(Context request) {
        String sent = requireNonNullElse(request.header("Authorization"), "");
        return sent.regionMatches(true, 0, "Bearer ", 0, 7)
                ? Optional.of(sent.substring(7).strip())
                : Optional.empty();
    }

    /** Records made by this request will bear this name, whatever its form says. */
    public static void admit(Context request, String user) {
        request.attribute(USER, user);
    }

    public static @Nullable String user(Context request) {
        return request.attribute(USER);
    }

    /** Who is making an entry: the user logged in or, with no logins, whoever the form says. */
    public static @Nullable String by(Context request) {
        return user(request) != null ? user(request) : request.formParam("by");
    }

    /** Sends a browser to the door, and back afterwards. Anything else is refused. */
    public static void askWho(Context request, String message) {
        if (reads(request) && requireNonNullElse(request.header("Accept"), "").contains("text/html")) {
            String wanted = request.path() + (request.queryString() == null ? "" : "?" + request.queryString());
            request.redirect(PATH + "?next=" + URLEncoder.encode(wanted, UTF_8), HttpStatus.SEE_OTHER);
            request.skipRemainingHandlers();
        } else {
            request.header("WWW-Authenticate", "Bearer").header("HX-Refresh", "true");
            turnAway(request, HttpStatus.UNAUTHORIZED, message);
        }
    }

    /** Ends the request before its route is reached. */
    public static void turnAway(Context request, HttpStatus status, String message) {
        String said = (reads(request) ? "" : "Not saved. ") + message;
        request.status(status).skipRemainingHandlers();
        if (Pages.wantsJson(request)) {
            request.contentType("application/json").result(Json.write(Map.of("error", said)));
        } else {
            show(request, "Sorry", Html.of((out, hook) -> JteerrorGenerated.render(out, hook, said)));
        }
    }

    /** A page that says nothing of the data, for someone who is not yet in. The body must come from a template. */
    public static void show(Context request, String title, String body) {
        request.html(Html.of((out, hook) -> JtedoorGenerated.render(out, hook, title, body)));
    }

    /** A field of the door's own form. An upload is not read, since a stranger could fill the disk with it. */
    public static String field(Context request, String name) {
        return request.isFormUrlencoded() ? requireNonNullElse(request.formParam(name), "") : "";
    }

    /** Where to go once in: a path on this server, and never another site. */
    public static String next(Context request) {
        String next = reads(request) ? requireNonNullElse(request.queryParam("next"), "") : field(request, "next");
        return next.matches("/(?![/\\\\])[!-~]*") ? next : "/";
    }

    /** No script can read it, and a form on another site is sent without it. */
    public static void setCookie(Context request, String name, String value, Duration life, boolean secure) {
        request.header(
                "Set-Cookie",
                name + "=" + value + "; Path=/; HttpOnly; SameSite=Lax; Max-Age=" + life.toSeconds()
                        + (secure ? "; Secure" : ""));
    }
}
