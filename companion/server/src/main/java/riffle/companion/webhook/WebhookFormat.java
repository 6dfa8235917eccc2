package riffle.companion.webhook;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import riffle.protocol.journal.Json;

/** The form in which a service takes a notice. In each, a name in the text cannot become a mention or markup. */
enum WebhookFormat {
    JSON("a webhook, as Riffle's own JSON") {
        @Override
        HttpRequest.Builder request(URI address, Notice notice) {
            return json(address, fields(notice));
        }
    },
    SLACK("Slack") {
        @Override
        HttpRequest.Builder request(URI address, Notice notice) {
            String text =
                    brief(notice).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
            return json(address, Map.of("text", text, "mrkdwn", false));
        }
    },
    /** A workflow posts only Adaptive Cards. Riffle's own keys go beside the card, for a flow that reads them. */
    TEAMS("Teams") {
        @Override
        HttpRequest.Builder request(URI address, Notice notice) {
            // Unlike a TextBlock, a TextRun is not read as Markdown.
            Map<String, Object> text = Map.of(
                    "type", "RichTextBlock", "inlines", List.of(Map.of("type", "TextRun", "text", brief(notice))));
            Map<String, Object> card = Map.of(
                    "$schema", "http://adaptivecards.io/schemas/adaptive-card.json",
                    "type", "AdaptiveCard",
                    "version", "1.2",
                    "body", List.of(text));
            Map<String, Object> message = fields(notice);
            message.put("type", "message");
            message.put(
                    "attachments",
                    List.of(Map.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card)));
            return json(address, message);
        }
    },
    DISCORD("Discord") {
        @Override
        HttpRequest.Builder request(URI address, Notice notice) {
            // Unless it is told to wait, Discord reports no error for a message that it fails to save.
            String query = address.getRawQuery() == null ? "" : "&" + address.getRawQuery();
            URI waiting = address.resolve(address.getRawPath().replaceFirst("/slack/?$", "") + "?wait=true"
                    + query.replaceAll("&wait=[^&]*", ""));
            String text = brief(notice).replaceAll("[\\\\*_~`|<>#\\[\\]]", "\\\\$0");
            return json(waiting, Map.of("content", text, "allowed_mentions", Map.of("parse", List.of())));
        }
    },
    NTFY("ntfy") {
        @Override
        HttpRequest.Builder request(URI address, Notice notice) {
            return HttpRequest.newBuilder(address)
                    .header("Content-Type", "text/plain; charset=utf-8")
                    .header("Title", "Riffle")
                    .header("Priority", notice.state().equals(Notice.RAISED) ? "high" : "default")
                    .POST(BodyPublishers.ofString(brief(notice)));
        }
    };

    /** Even with every character escaped, this is within Discord's 2,000, which is the tightest limit. */
    private static final int MOST_CHARACTERS = 950;

    final String label;

    WebhookFormat(String label) {
        this.label = label;
    }

    abstract HttpRequest.Builder request(URI address, Notice notice);

    private static HttpRequest.Builder json(URI address, Map<String, Object> body) {
        return HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(Json.write(body)));
    }

    /** Services that imitate Slack show {@code text}, and a {@code <} would begin a mention there. */
    private static Map<String, Object> fields(Notice notice) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("state", notice.state());
        fields.put("station", notice.station());
        fields.put("cause", notice.cause());
        fields.put("subject", notice.subject());
        fields.put("text", notice.text().replace("<", "&lt;"));
        fields.put("time", notice.time());
        return fields;
    }

    private static String brief(Notice notice) {
        String text = notice.text();
        return text.codePointCount(0, text.length()) <= MOST_CHARACTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + "…";
    }
}
