package riffle.companion.webhook;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import riffle.protocol.record.BadInputException;

/** Where alarms are posted, and in which form. The form follows from the host, or from a prefix such as {@code ntfy+}. */
public record WebhookAddress(URI address, WebhookFormat format) {
    private static final Pattern PREFIX = Pattern.compile("(\\w+)\\+(.*)");

    public static WebhookAddress of(URI given) {
        Matcher prefixed = PREFIX.matcher(given.toString());
        try {
            URI address = HttpRequest.newBuilder(prefixed.matches() ? URI.create(prefixed.group(2)) : given)
                    .build()
                    .uri();
            return new WebhookAddress(
                    address,
                    prefixed.matches()
                            ? WebhookFormat.valueOf(prefixed.group(1).toUpperCase(Locale.ROOT))
                            : formatAt(address));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The webhook must be a whole address that starts with https:// or http://."
                    + " To choose its form, put slack+, teams+, discord+, ntfy+ or json+ before that.");
        }
    }

    HttpRequest.Builder request(Notice notice) {
        return format.request(address, notice);
    }

    private static WebhookFormat formatAt(URI address) {
        String host = requireNonNull(address.getHost()).toLowerCase(Locale.ROOT);
        // The other addresses at Slack start workflows, which take whatever keys their maker chose.
        if (host.equals("hooks.slack.com") && address.getRawPath().startsWith("/services/")) {
            return WebhookFormat.SLACK;
        }
        if (host.matches(".+\\.(api\\.powerplatform|logic\\.azure|webhook\\.office)\\.com")) {
            return WebhookFormat.TEAMS;
        }
        if (host.matches("(.+\\.)?discord(app)?\\.com")) {
            return WebhookFormat.DISCORD;
        }
        return host.startsWith("ntfy.") ? WebhookFormat.NTFY : WebhookFormat.JSON;
    }
}
