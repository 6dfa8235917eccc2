package riffle.station;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.SavedText;

/** A table of a settings file. An unknown key is refused, since a misspelt one would otherwise be silently ignored. */
final class Section {
    private final JsonNode node;
    private final String title;

    Section(JsonNode node, String title, String... keys) {
        this.node = node;
        this.title = title;
        for (Map.Entry<String, JsonNode> setting : node.properties()) {
            if (!List.of(keys).contains(setting.getKey())) {
                throw new BadInputException("\"" + setting.getKey() + "\" is not a setting of " + title
                        + ", which takes " + String.join(", ", keys) + ".");
            }
        }
    }

    /** Reads a whole file, and names it in any mistake. */
    static <T> T read(Path file, Function<Section, T> reader, String... keys) {
        try {
            return reader.apply(new Section(
                    new TomlMapper().readTree(SavedText.decode(Files.readAllBytes(file))),
                    "the top of the file",
                    keys));
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new BadInputException(file + line + ": this is not valid TOML (" + e.getOriginalMessage()
                    + "). Text needs double quotes round it.");
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + " does not exist. Make it with riffle enroll, or leave --config out.");
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage());
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage());
        }
    }

    Optional<Section> table(String name, String... keys) {
        if (node.has(name) && !node.path(name).isObject()) {
            throw new BadInputException("Head that part with [" + name + "], in single brackets.");
        }
        return Optional.ofNullable(node.get(name)).map(table -> new Section(table, "[" + name + "]", keys));
    }

    List<Section> tables(String name, String... keys) {
        if (node.has(name) && !node.path(name).isArray()) {
            throw new BadInputException("Head each " + name + " with [[" + name + "]], in double brackets.");
        }
        return IntStream.range(0, node.path(name).size())
                .mapToObj(i -> new Section(node.path(name).get(i), "[[" + name + "]] number " + (i + 1), keys))
                .toList();
    }

    Optional<String> text(String key) {
        return value(key, JsonNode::isTextual, "needs double quotes round it").map(JsonNode::textValue);
    }

    String required(String key) {
        return text(key).orElseThrow(() -> mistake(key, "is missing"));
    }

    List<String> texts(String key) {
        return value(
                        key,
                        list -> list.isArray() && list.valueStream().allMatch(JsonNode::isTextual),
                        "must be a list, such as [\"one\", \"two\"]")
                .map(list -> list.valueStream().map(JsonNode::textValue).toList())
                .orElse(List.of());
    }

    boolean flag(String key, boolean usual) {
        return value(key, JsonNode::isBoolean, "must be true or false, with no quotes")
                .map(JsonNode::booleanValue)
                .orElse(usual);
    }

    int whole(String key, int least, int most, int usual) {
        return value(
                        key,
                        value -> value.isInt() && value.intValue() >= least && value.intValue() <= most,
                        "must be a whole number from " + least + " to " + most)
                .map(JsonNode::intValue)
                .orElse(usual);
    }

    double number(String key, double least, double most, double usual) {
        return value(
                        key,
                        value -> value.isNumber() && value.doubleValue() >= least && value.doubleValue() <= most,
                        "must be a number from " + least + " to " + most)
                .map(JsonNode::doubleValue)
                .orElse(usual);
    }

    int pin() {
        return value(
                        "pin",
                        value -> value.isInt() && value.intValue() >= 2 && value.intValue() <= 27,
                        "must be a BCM number from 2 to 27")
                .orElseThrow(() -> mistake("pin", "is missing"))
                .intValue();
    }

    BadInputException mistake(String key, String cause) {
        return new BadInputException(key + " in " + title + " " + cause + ".");
    }

    private Optional<JsonNode> value(String key, Predicate<JsonNode> valid, String rule) {
        if (node.has(key) && !valid.test(node.path(key))) {
            throw mistake(key, rule);
        }
        return Optional.ofNullable(node.get(key));
    }
}
