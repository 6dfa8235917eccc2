package riffle.companion.access;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.util.Arrays;
import java.util.List;
import riffle.fieldbook.render.Templates;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.Pages;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** A user's own password and, for an admin, everyone's logins and tokens. */
public final class AccessPages {
    private static final String PATH = "/access";

    private final Logins logins;
    private final Gate gate;
    private final Pages pages;

    public AccessPages(Logins logins, Gate gate, Pages pages) {
        this.logins = logins;
        this.gate = gate;
        this.pages = pages;
    }

    /** @deprecated Pages no longer need templates. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public AccessPages(Logins logins, Gate gate, Pages pages, Templates templates) {
        this(logins, gate, pages);
    }

    public static Handler forAdmins(Handler handler) {
        return request -> {
            if (Gate.account(request).role().includes(Role.ADMIN)) {
                handler.handle(request);
            } else {
                Door.turnAway(request, HttpStatus.FORBIDDEN, "Only an admin can do that.");
            }
        };
    }

    public void route(RoutesConfig routes) {
        routes.get(PATH, request -> show(request, ""));
        routes.post(PATH + "/users", forAdmins(this::addUser));
        routes.post(
                PATH + "/tokens",
                forAdmins(request -> show(request, logins.addToken(Door.field(request, "name"), role(request)))));
        routes.post(PATH + "/remove", forAdmins(request -> {
            String name = Door.field(request, "name");
            if (Text.key(name).equals(Text.key(Gate.account(request).name()))) {
                throw new BadInputException("You cannot remove your own login. Another admin can.");
            }
            logins.remove(name);
            request.redirect(PATH, HttpStatus.SEE_OTHER);
        }));
    }

    /** The first user is an admin and is logged in, so that turning logins on locks nobody out. */
    private void addUser(Context request) {
        boolean first = !logins.inUse();
        String name = Door.field(request, "name");
        logins.addUser(name, first ? Role.ADMIN : role(request), Door.field(request, "password"));
        if (first) {
            gate.letIn(request, name);
        }
        request.redirect(PATH, HttpStatus.SEE_OTHER);
    }

    private static Role role(Context request) {
        return Arrays.stream(Role.values())
                .filter(role -> Text.code(role).equals(Door.field(request, "role")))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Choose a role: viewer, editor or admin."));
    }

    private void show(Context request, String newToken) {
        Logins.Account own = Gate.account(request);
        pages.show(
                request,
                "Logins",
                (out, hook) -> JteaccessGenerated.render(
                        out,
                        hook,
                        own,
                        own.role().includes(Role.ADMIN) ? logins.all() : List.of(),
                        newToken,
                        request.queryParam("changed") != null));
    }
}
