package riffle.analyses.survival;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.SavedText;

/** A table of a model's TOML file. A key that nothing asks for is refused, since it is likely a misspelling. */
final class SettingsTable {
    static final SettingsTable NONE = new SettingsTable(JsonNodeFactory.instance.objectNode(), "The settings");

    private static final long LARGEST = 1 << 20;

    private final JsonNode node;
    private final String where;

    private SettingsTable(JsonNode node, String where) {
        this.node = node;
        this.where = where;
    }

    static SettingsTable read(Path file) {
        try {
            if (Files.size(file) > LARGEST) {
                throw new BadInputException(file + " is too large to be a settings file.");
            }
            return new SettingsTable(
                    new TomlMapper().readTree(SavedText.decode(Files.readAllBytes(file))), file.toString());
        } catch (JsonProcessingException e) {
            throw new BadInputException(file
                    + (e.getLocation() == null
                            ? ""
                            : ", line " + e.getLocation().getLineNr()) + ": " + e.getOriginalMessage()
                    + ". In TOML, text and formulas need double quotes round them.");
        } catch (IOException e) {
            throw new BadInputException(file + (Files.exists(file) ? " cannot be read." : " does not exist."));
        }
    }

    /** From text that Riffle wrote. */
    static SettingsTable of(String toml, String where) {
        try {
            return new SettingsTable(new TomlMapper().readTree(toml), where);
        } catch (JsonProcessingException e) {
            throw new BadInputException(where + " cannot be read: " + e.getOriginalMessage());
        }
    }

    SettingsTable only(String... keys) {
        for (String key : keys()) {
            if (!List.of(keys).contains(key)) {
                throw new BadInputException(
                        where + " has no setting called " + key + ". It may have: " + String.join(", ", keys) + ".");
            }
        }
        return this;
    }

    List<String> keys() {
        return node.properties().stream().map(Map.Entry::getKey).toList();
    }

    SettingsTable table(String key) {
        return new SettingsTable(
                value(key, JsonNode::isObject, "a [" + key + "] table").orElse(NONE.node), where + ", [" + key + "]");
    }

    List<SettingsTable> tables(String key) {
        List<SettingsTable> tables = new ArrayList<>();
        value(key, JsonNode::isArray, "written [[" + key + "]]")
                .ifPresent(array -> array.forEach(
                        each -> tables.add(new SettingsTable(each, where + ", " + key + " " + (tables.size() + 1)))));
        return tables;
    }

    /** A number is taken as it is written. */
    Optional<String> text(String key) {
        return value(key, JsonNode::isValueNode, "one value").map(JsonNode::asText);
    }

    /** One value, or a list of them. */
    List<String> texts(String key) {
        List<String> texts = new ArrayList<>();
        value(key, each -> !each.isObject(), "a value or a list")
                .ifPresent(
                        found -> (found.isArray() ? found : List.of(found)).forEach(each -> texts.add(each.asText())));
        return texts;
    }

    Optional<Double> number(String key) {
        return value(key, JsonNode::isNumber, "a number").map(JsonNode::asDouble);
    }

    Optional<Integer> whole(String key) {
        return value(key, JsonNode::isInt, "a whole number").map(JsonNode::asInt);
    }

    Optional<Boolean> yes(String key) {
        return value(key, JsonNode::isBoolean, "true or false").map(JsonNode::asBoolean);
    }

    BadInputException mistake(String cause) {
        return new BadInputException(where + ": " + cause);
    }

    private Optional<JsonNode> value(String key, Predicate<JsonNode> fits, String wanted) {
        Optional<JsonNode> value = Optional.ofNullable(node.get(key));
        if (value.isPresent() && !fits.test(value.get())) {
            throw mistake(key + " must be " + wanted + ".");
        }
        return value;
    }
}
