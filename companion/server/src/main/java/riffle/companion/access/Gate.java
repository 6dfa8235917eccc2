package riffle.companion.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.render.Templates;
import riffle.fieldbook.web.Attempts;
import riffle.fieldbook.web.Door;
import riffle.protocol.record.BadInputException;

/** Stands before every route of the companion. A route needs no check of its own: reading takes a viewer, and anything else an editor. */
public final class Gate {
    /** How the pages are reached. */
    public enum Reach {
        /** From this machine alone. They need no login until someone has one. */
        LOOPBACK,
        HTTPS,
        /** Through a proxy that does the HTTPS, and names the client in X-Forwarded-For. */
        PROXY
    }

    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final String COOKIE = "riffle_login";
    private static final String ACCOUNT = "riffle.account";
    private static final Set<String> OWN_ACCOUNT = Set.of("/logout", "/password");
    private static final String TOO_SOON = "Too many wrong tries. Wait a few minutes.";

    /** Whoever sits at a companion that has no logins. */
    private static final Logins.Account ANYONE = new Logins.Account("", Role.ADMIN, false);

    private final Logins logins;
    private final Reach reach;
    private final Attempts attempts = new Attempts();

    public Gate(Logins logins, Reach reach) {
        this.logins = logins;
        this.reach = reach;
    }

    /** @deprecated Pages no longer need templates. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Gate(Logins logins, Reach reach, Templates templates) {
        this(logins, reach);
    }

    /** Who made a request that has passed the gate. The name is blank where there are no logins. */
    public static Logins.Account account(Context request) {
        return requireNonNull(request.attribute(ACCOUNT));
    }

    public void route(RoutesConfig routes) {
        routes.before(this::check);
        routes.get(Door.PATH, request -> ask(request, ""));
        routes.post(Door.PATH, this::logIn);
        routes.post("/logout", request -> {
            logins.endSession(requireNonNullElse(request.cookie(COOKIE), ""));
            Door.setCookie(request, COOKIE, "", Duration.ZERO, reach != Reach.LOOPBACK);
            request.redirect(Door.PATH, HttpStatus.SEE_OTHER);
        });
        routes.post("/password", this::changePassword);
    }

    /** Begins a session for a user who has just shown, or chosen, their password. */
    void letIn(Context request, String name) {
        Door.setCookie(
                request, COOKIE, logins.beginSession(name, Instant.now()), Logins.SESSION, reach != Reach.LOOPBACK);
    }

    private void check(Context request) {
        if (Door.open(request)) {
            return;
        }
        if (reach == Reach.LOOPBACK && !logins.inUse()) {
            // Another site can point its own name at this machine, and a browser then lets it read and write here.
            if (!requireNonNullElse(request.host(), "")
                    .toLowerCase(Locale.ROOT)
                    .matches("((.+\\.)?localhost|127(\\.\\d+){3}|\\[[0:]*:1])(:\\d+)?")) {
                Door.turnAway(
                        request,
                        HttpStatus.FORBIDDEN,
                        "This companion has no logins, so it answers only as localhost. Add one with riffle user add.");
            }
            request.attribute(ACCOUNT, ANYONE);
            return;
        }
        Optional<String> token = Door.bearer(request);
        Logins.Account account = (token.isPresent()
                        ? logins.byToken(token.get())
                        : logins.bySession(requireNonNullElse(request.cookie(COOKIE), ""), Instant.now()))
                .orElse(null);
        if (account == null) {
            Door.askWho(request, "Log in first, or send a token that has not been revoked.");
        } else if (!Door.reads(request) && token.isEmpty() && !fromOwnPage(request)) {
            Door.turnAway(
                    request,
                    HttpStatus.FORBIDDEN,
                    "That did not come from one of these pages. A script should use a token.");
        } else if (!Door.reads(request)
                && !account.role().includes(Role.EDITOR)
                && !OWN_ACCOUNT.contains(request.path())) {
            Door.turnAway(
                    request, HttpStatus.FORBIDDEN, "This login can read, and cannot change anything. Ask an admin.");
        } else {
            request.attribute(ACCOUNT, account);
            Door.admit(request, account.name());
        }
    }

    /** A browser sends a cookie unasked, so a change must also show where it came from. No page can forge these headers. */
    private static boolean fromOwnPage(Context request) {
        String site = request.header("Sec-Fetch-Site");
        return site != null
                ? site.equals("same-origin")
                : requireNonNullElse(request.header("Origin"), "").endsWith("://" + request.host());
    }

    private void logIn(Context request) {
        String name = Door.field(request, "name");
        switch (attempt(request, name)) {
            case RIGHT -> {
                letIn(request, name);
                request.redirect(Door.next(request), HttpStatus.SEE_OTHER);
            }
            case WRONG -> ask(request.status(HttpStatus.UNAUTHORIZED), "That name and password do not match.");
            case TOO_SOON -> ask(request.status(HttpStatus.TOO_MANY_REQUESTS), TOO_SOON);
        }
    }

    private void changePassword(Context request) {
        String name = account(request).name();
        switch (attempt(request, name)) {
            case RIGHT -> {
                logins.setPassword(name, Door.field(request, "new_password"));
                letIn(request, name);
                request.redirect("/access?changed", HttpStatus.SEE_OTHER);
            }
            case WRONG -> throw new BadInputException("Not changed. The present password is wrong.");
            case TOO_SOON -> Door.turnAway(request, HttpStatus.TOO_MANY_REQUESTS, TOO_SOON);
        }
    }

    private Attempts.Verdict attempt(Context request, String name) {
        String password = Door.field(request, "password");
        Attempts.Verdict verdict = attempts.attempt(address(request), name, () -> logins.accepts(name, password));
        if (verdict == Attempts.Verdict.WRONG) {
            LOG.warn("A wrong password came from {}.", address(request));
        }
        return verdict;
    }

    /** Only the last address is the proxy's own word. */
    private String address(Context request) {
        String forwarded = reach == Reach.PROXY ? request.header("X-Forwarded-For") : null;
        return forwarded == null
                ? request.ip()
                : forwarded.substring(forwarded.lastIndexOf(',') + 1).strip();
    }

    private void ask(Context request, String error) {
        Door.show(
                request,
                "Log in",
                Html.of((out, hook) -> JteloginGenerated.render(
                        out, hook, error, Door.reads(request) ? "" : Door.field(request, "name"), Door.next(request))));
    }
}
