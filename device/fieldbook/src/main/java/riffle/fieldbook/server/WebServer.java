package riffle.fieldbook.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.Endpoint;
import io.javalin.util.JavalinException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import riffle.fieldbook.adults.AdultPages;
import riffle.fieldbook.adults.AdultRunPages;
import riffle.fieldbook.imports.ImportPages;
import riffle.fieldbook.imports.Uploads;
import riffle.fieldbook.render.Html;
import riffle.fieldbook.render.Templates;
import riffle.fieldbook.review.EntryPages;
import riffle.fieldbook.review.ReviewPages;
import riffle.fieldbook.season.ForecastPages;
import riffle.fieldbook.season.MethodPages;
import riffle.fieldbook.season.SeasonPages;
import riffle.fieldbook.telemetry.ReceiverPages;
import riffle.fieldbook.telemetry.StudyPages;
import riffle.fieldbook.telemetry.TrackPages;
import riffle.fieldbook.trap.AdvicePages;
import riffle.fieldbook.trap.SitePages;
import riffle.fieldbook.trap.VisitPages;
import riffle.fieldbook.web.Door;
import riffle.fieldbook.web.FormLimits;
import riffle.fieldbook.web.Host;
import riffle.fieldbook.web.JteerrorGenerated;
import riffle.fieldbook.web.JtenoticesGenerated;
import riffle.fieldbook.web.Pages;
import riffle.fieldbook.web.Submissions;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.Json;
import riffle.protocol.record.BadInputException;
import riffle.protocol.sqlite.StorageException;

/** The web server of a station or companion. Its pages need nothing from any other machine. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final String HTMX = "/META-INF/resources/webjars/htmx.org/2.0.10/dist/htmx.min.js";

    /** Set on a request that has passed the host's login or PIN, if it has one. */
    private static final String LET_IN = "riffle.let-in";

    private final Javalin server;

    private final Uploads uploads;

    private WebServer(Javalin server, Uploads uploads) {
        this.uploads = uploads;
        this.server = server;
    }

    /** Port 0 takes any free port. */
    public static WebServer start(Journal journal, Host host, InetSocketAddress address) {
        return start(journal, host, address, null);
    }

    /** Serves HTTPS if given a certificate. */
    public static WebServer start(
            Journal journal, Host host, InetSocketAddress address, @Nullable SSLContext certificate) {
        Pages pages = new Pages(host, journal);
        Uploads uploads = new Uploads();
        Javalin server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            FormLimits.apply(config);
            config.router.handlerWrapper(WebServer::reportingErrors);
            if (certificate != null) {
                config.jetty.addConnector((jetty, http) -> HttpsConnector.at(address, certificate, jetty, http));
            }
            route(config.routes, pages);
            new ImportPages(pages, uploads).route(config.routes);
        });
        try {
            return new WebServer(server.start(address.getAddress().getHostAddress(), address.getPort()), uploads);
        } catch (JavalinException e) {
            throw new BadInputException("Cannot serve pages on " + address.getHostString() + ":" + address.getPort()
                    + ". Another program may be using that port: stop it, or choose another with --port.");
        }
    }

    /** The address of pages that listen here, for a browser on the same machine. */
    public static String url(InetAddress listen, int port) {
        String host = listen.isAnyLocalAddress() ? "127.0.0.1" : listen.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + "/";
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        server.stop();
        uploads.close();
    }

    private static void route(RoutesConfig routes, Pages pages) {
        routes.before(WebServer::guard);
        Submissions forms = new Submissions(pages.journal);
        new SitePages(pages).route(routes, forms);
        new VisitPages(pages).route(routes, forms);
        new EntryPages(pages).route(routes, forms);
        new SeasonPages(pages).route(routes);
        new MethodPages(pages).route(routes, forms);
        new ForecastPages(pages).route(routes);
        new StudyPages(pages).route(routes, forms);
        new TrackPages(pages).route(routes, forms);
        new AdultPages(pages).route(routes, forms);
        new AdultRunPages(pages).route(routes, forms);
        new AdvicePages(pages.journal).route(routes);
        new ReviewPages(pages).route(routes, forms);
        new ReceiverPages(pages).route(routes);
        pages.host.route(routes, pages);
        routes.before(request -> request.attribute(LET_IN, !Door.open(request)));
        routes.get(
                "/notices",
                request -> request.html(Html.of(
                        (out, hook) -> JtenoticesGenerated.render(out, hook, pages.host, pages.journal.now()))));
        serve(routes, "/static/riffle.css", "text/css", "/riffle/static/base.css", "/riffle/static/pages.css");
        serve(routes, "/static/night.js", "text/javascript", "/riffle/static/night.js");
        serve(
                routes,
                "/static/riffle.js",
                "text/javascript",
                HTMX,
                "/riffle/static/pages.js",
                "/riffle/static/taps.js",
                "/riffle/static/keypad.js");

        routes.exception(
                BadInputException.class,
                (e, request) -> fail(pages, request, HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage())));
        routes.exception(
                ForbiddenResponse.class,
                (e, request) ->
                        fail(pages, request, HttpStatus.FORBIDDEN, "Not saved. That form came from another website."));
        routes.exception(
                NotFoundResponse.class,
                (e, request) -> fail(
                        pages,
                        request,
                        HttpStatus.NOT_FOUND,
                        "There is no such page or entry here. If it was made at another station, it may not have synced yet."));
        routes.exception(StorageException.class, (e, request) -> {
            LOG.error("{} {} failed: {}", request.method(), request.path(), e.getMessage());
            fail(pages, request, HttpStatus.SERVICE_UNAVAILABLE, String.valueOf(e.getMessage()));
        });
        routes.exception(ContentTooLargeResponse.class, (e, request) -> failed(pages, request, e));
        routes.exception(Exception.class, (e, request) -> failed(pages, request, e));
    }

    /** Javalin answers an error, such as running out of memory, with a blank page. An exception gets a page and a log line. */
    private static Handler reportingErrors(Endpoint endpoint) {
        return request -> {
            try {
                endpoint.handler.handle(request);
            } catch (Error e) {
                throw new IllegalStateException(e);
            } catch (HttpResponseException e) {
                // Javalin refuses a long form with its general type, which it answers in its own words.
                throw e.getStatus() == HttpStatus.CONTENT_TOO_LARGE.getCode() ? new ContentTooLargeResponse() : e;
            }
        };
    }

    private static void failed(Pages pages, Context request, Exception cause) {
        FormLimits.refusal(cause)
                .ifPresentOrElse(refusal -> fail(pages, request, refusal.status(), refusal.message()), () -> {
                    LOG.error("{} {} failed", request.method(), request.path(), cause);
                    fail(
                            pages,
                            request,
                            HttpStatus.INTERNAL_SERVER_ERROR,
                            "Riffle failed to do that. The cause is in its log.");
                });
    }

    private static void guard(Context request) {
        request.res().setCharacterEncoding("UTF-8");
        request.header("Cache-Control", "no-store");
        request.header("X-Content-Type-Options", "nosniff");
        request.header(
                "Content-Security-Policy",
                "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'");
        // A browser names the site a form came from, so a page elsewhere cannot enter counts here.
        String origin = request.header("Origin");
        if (origin != null
                && !origin.endsWith("://" + request.host())
                && !"same-origin".equals(request.header("Sec-Fetch-Site"))) {
            throw new ForbiddenResponse();
        }
    }

    private static void serve(RoutesConfig routes, String path, String type, String... resources) {
        byte[] content = Arrays.stream(resources)
                .map(Templates::resource)
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8);
        routes.get(
                path,
                request -> request.header("Cache-Control", "max-age=300")
                        .contentType(type + "; charset=utf-8")
                        .result(content));
    }

    private static void fail(Pages pages, Context request, HttpStatus status, String message) {
        request.status(status);
        if (Pages.wantsJson(request)) {
            request.contentType("application/json").result(Json.write(Map.of("error", message)));
        } else if (Boolean.TRUE.equals(request.attribute(LET_IN))) {
            pages.show(request, "Sorry", (out, hook) -> JteerrorGenerated.render(out, hook, message));
        } else {
            // The frame names stations and their alarms.
            Door.show(request, "Sorry", Html.of((out, hook) -> JteerrorGenerated.render(out, hook, message)));
        }
    }
}
