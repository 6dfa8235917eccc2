package riffle.companion.webhook;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Optional;
import riffle.companion.access.AccessPages;
import riffle.companion.access.Gate;
import riffle.fieldbook.web.Pages;
import riffle.protocol.record.BadInputException;

/** Says where alarms are sent, and sends a test. The address is never shown, as it often holds a secret. */
public record WebhookPages(Optional<Webhook> webhook, Pages pages) {
    public void route(RoutesConfig routes) {
        routes.get("/alarms", request -> show(request, false, ""));
        routes.post("/alarms", AccessPages.forAdmins(request -> {
            Optional<String> failure = webhook.orElseThrow(
                            () -> new BadInputException("No webhook is set. Start the companion with --webhook URL."))
                    .test();
            request.status(failure.isEmpty() ? HttpStatus.OK : HttpStatus.BAD_GATEWAY);
            show(request, failure.isEmpty(), failure.orElse(""));
        }));
    }

    private void show(Context request, boolean sent, String failure) {
        pages.show(
                request,
                "Alarm messages",
                (out, hook) -> JtewebhookGenerated.render(
                        out,
                        hook,
                        webhook.map(Webhook::service).orElse(""),
                        sent,
                        failure,
                        Gate.account(request).role()));
    }
}
