package dev.rentbench.core.config;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Parameter.Presence;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.core.text.Spelling;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a user's value as the kind of thing it should be, and names its place in every error. */
public final class Setting {

    private final Node node;
    private final String path;
    private final Context context;

    /** Of the entry that this value belongs to. */
    private final Identity identity;

    /** That reads this value's entry, and so any entry within it. */
    private final @Nullable Catalog<?> catalog;

    /** The default, if this is the value of a parameter that is {@link Parameter#added}. */
    private final @Nullable Setting addedDefault;

    public Setting(Node node, Context context) {
        this(node, "", context, new Identity(""), null, null);
    }

    private Setting(
            Node node,
            String path,
            Context context,
            Identity identity,
            @Nullable Catalog<?> catalog,
            @Nullable Setting addedDefault) {
        this.catalog = catalog;
        this.node = node;
        this.path = path;
        this.context = context;
        this.identity = identity;
        this.addedDefault = addedDefault;
    }

    /** K in the experiment that this value belongs to. */
    public int actions() {
        return context.actions();
    }

    public boolean isMap() {
        return node instanceof Node.Mapping;
    }

    public boolean isList() {
        return node instanceof Node.Sequence;
    }

    public String place() {
        return node.place();
    }

    public BadInputException error(String problem) {
        boolean flagOfThatName = node.place().equals("--" + path);
        return new BadInputException(
                node.place() + ": " + (path.isEmpty() || flagOfThatName ? "" : path + ": ") + problem);
    }

    /** Refuses a map with any other key. */
    public void allowOnly(List<Parameter> parameters) {
        List<String> names = parameters.stream().map(Parameter::name).distinct().toList();
        fields().forEach((key, value) -> {
            if (!names.contains(key)) {
                throw child(value, path).error(Spelling.unknown("key", key, names));
            }
        });
    }

    /** The value of a key in this map, if the user gave the key. */
    public Optional<Setting> find(Parameter parameter) {
        return Optional.ofNullable(fields().get(parameter.name())).map(value -> valueOf(parameter, value, context));
    }

    /** The value of a key in this map, or its default. */
    public Setting get(Parameter parameter) {
        return find(parameter).orElseGet(() -> {
            if (parameter.presence() == Presence.REQUIRED || parameter.presence() == Presence.DERIVED) {
                throw error("'" + parameter.name() + "' is missing (" + parameter.meaning() + ")");
            }
            return valueOf(parameter, new Node.Scalar(parameter.fallback(), place()), Context.of(actions()));
        });
    }

    /** The keys and values of a map whose keys the user chooses. */
    public Map<String, Setting> entries() {
        Map<String, Setting> entries = new LinkedHashMap<>();
        fields().forEach((key, value) -> entries.put(key, child(value, path + "." + key)));
        return entries;
    }

    /** The items of a list that is not empty. A lone value is a list of one. */
    public List<Setting> items() {
        if (!(node instanceof Node.Sequence sequence)) {
            return List.of(this);
        }
        if (sequence.items().isEmpty()) {
            throw error("the list is empty");
        }
        return IntStream.range(0, sequence.items().size())
                .mapToObj(i -> child(sequence.items().get(i), path + "[" + i + "]"))
                .toList();
    }

    /** The items of a list with one for each action, from action 0. */
    public List<Setting> perAction() {
        List<Setting> items = items();
        if (items.size() != actions()) {
            throw error("needs a value for each of the " + actions() + " actions, from action 0, but has "
                    + items.size() + "; change the list or 'actions'");
        }
        return items;
    }

    public String text() {
        return noted(Setting::written);
    }

    public String oneOf(String kind, List<String> choices) {
        if (!choices.contains(written())) {
            throw error(Spelling.unknown(kind, written(), choices));
        }
        return text();
    }

    public boolean flag() {
        return noted(Setting::parsedFlag);
    }

    public BigDecimal decimal() {
        return noted(setting -> setting.parsed().stripTrailingZeros());
    }

    /** A finite number that passes a test, which {@code expected} puts in words. */
    public double number(String expected, DoublePredicate test) {
        double value = decimal().doubleValue();
        if (!Double.isFinite(value) || !test.test(value)) {
            throw error("must be " + expected + ", not " + written());
        }
        return value;
    }

    public double probability() {
        return number("a probability, from 0 to 1", p -> p >= 0 && p <= 1);
    }

    public long whole(long least, long most) {
        BigDecimal value = decimal();
        if (value.scale() > 0
                || value.compareTo(BigDecimal.valueOf(least)) < 0
                || value.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw error("must be a whole number from " + Numbers.brief(least) + " to " + Numbers.brief(most) + ", not "
                    + written());
        }
        return value.longValueExact();
    }

    /** An amount from 0 to {@code max-price}, in micros. */
    public int money() {
        return noted(Setting::parsedMoney);
    }

    /** The prices, in micros, of the log that this entry names. They identify it; its path and layout do not. */
    public int[] prices() {
        int[] prices = context.priceLogs().read(withOwnIdentity(), context.money());
        identity.includeLog(path, () -> prices);
        return prices;
    }

    /** As {@link #prices}, for an entry that also takes the keys of {@link Context.PriceLogs#select}. */
    public WeightedPrices weightedPrices() {
        WeightedPrices log = context.priceLogs().select(withOwnIdentity(), context.money());
        identity.includeLog(path, log);
        return log;
    }

    /** Within a learner's entry, the entry of another: any that the same catalogue has, plug-ins too. */
    public LearnerFactory learner() {
        Catalog.Entry<?> entry = catalog == null ? null : catalog.configure(withOwnIdentity());
        if (entry == null || !(entry.factory() instanceof LearnerFactory factory)) {
            throw error("a learner can be named only within another learner's entry");
        }
        identity.include(path, entry.identity());
        return factory;
    }

    /** A lone value, or a map's values in order, to tell variants apart by. */
    public String brief() {
        if (isList()) {
            return items().stream().map(Setting::brief).collect(Collectors.joining(" ", "[", "]"));
        }
        return isMap()
                ? fields().entrySet().stream()
                        .map(field -> (field.getKey().equals("name") ? "" : field.getKey() + "=")
                                + child(field.getValue(), path).brief())
                        .collect(Collectors.joining(" ", "(", ")"))
                : written();
    }

    /** This map, or for a lone value a map that has it under the key. */
    Setting asMapWith(Parameter key) {
        return node instanceof Node.Scalar ? child(new Node.Mapping(Map.of(key.name(), node), place()), path) : this;
    }

    /** Puts a value that nothing has read into the identity, as it was written. */
    void identifyAsWritten() {
        noted(Setting::asWritten);
    }

    /** The value's text and currency, whatever kind of thing it is. */
    private String asWritten() {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text() + " of " + context.money().maxPrice();
        }
        Map<String, String> parts = new TreeMap<>();
        if (isMap()) {
            fields().forEach((key, value) -> parts.put(key, child(value, path).asWritten()));
        }
        return isMap()
                ? parts.toString()
                : ((Node.Sequence) node)
                        .items().stream()
                                .map(item -> child(item, path).asWritten())
                                .toList()
                                .toString();
    }

    /** This map with another value under a key. */
    Setting with(Parameter key, Setting value) {
        Map<String, Node> fields = new LinkedHashMap<>(fields());
        fields.put(key.name(), value.node);
        return child(new Node.Mapping(fields, place()), path);
    }

    /** This entry, with an identity that starts empty. */
    Setting withOwnIdentity() {
        return new Setting(node, path, context, new Identity(path), catalog, null);
    }

    /** This entry, as one that the catalogue reads. */
    Setting in(Catalog<?> reader) {
        return new Setting(node, path, context, identity, reader, addedDefault);
    }

    Identity identity() {
        return identity;
    }

    private Setting child(Node value, String childPath) {
        return new Setting(value, childPath, context, identity, catalog, null);
    }

    private Setting valueOf(Parameter parameter, Node value, Context valueContext) {
        Setting fallback = parameter.presence() == Presence.ADDED
                ? new Setting(new Node.Scalar(parameter.fallback(), place()), Context.of(actions()))
                : null;
        return new Setting(value, pathTo(parameter), valueContext, identity, catalog, fallback);
    }

    private String pathTo(Parameter parameter) {
        return path.isEmpty() ? parameter.name() : path + "." + parameter.name();
    }

    private Map<String, Node> fields() {
        if (node instanceof Node.Mapping mapping) {
            return mapping.fields();
        }
        throw error("expected keys with values, such as {key: value}, not "
                + (node instanceof Node.Scalar scalar ? Spelling.quote(scalar.text()) : "a list"));
    }

    private String written() {
        if (!(node instanceof Node.Scalar scalar)) {
            throw error("expected a single value, not a " + (node instanceof Node.Sequence ? "list" : "map"));
        }
        if (scalar.text().isEmpty()) {
            throw error("has no value");
        }
        return scalar.text();
    }

    private boolean parsedFlag() {
        return switch (written().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw error("expected true or false, not " + Spelling.quote(written()));
        };
    }

    private int parsedMoney() {
        BigDecimal amount = parsed();
        BigDecimal maxPrice = context.money().maxPrice();
        if (amount.signum() < 0 || amount.compareTo(maxPrice) > 0) {
            throw error("must be from 0 to max-price (" + maxPrice.toPlainString() + "), not " + written());
        }
        return context.money().toMicros(amount);
    }

    private BigDecimal parsed() {
        Optional<BigDecimal> plain = Numbers.parse(written());
        if (plain.isPresent()) {
            return plain.get();
        }
        List<BigDecimal> readings = Stream.of('.', ',')
                .flatMap(mark -> Numbers.amount(written(), mark).stream())
                .distinct()
                .toList();
        if (readings.size() > 1) {
            throw error(Spelling.quote(written()) + " could be " + readings.get(0) + " or " + readings.get(1)
                    + "; write one of those");
        }
        return readings.stream()
                .findFirst()
                .orElseThrow(() -> error("expected a number, not " + Spelling.quote(written())));
    }

    /** Reads the value one way, and makes the result part of the entry's identity. */
    private <T> T noted(Function<Setting, T> reading) {
        T value = reading.apply(this);
        if (isAddedDefault(value, reading)) {
            identity.leaveOut(path);
        } else {
            identity.include(path, value);
        }
        return value;
    }

    private <T> boolean isAddedDefault(T value, Function<Setting, T> reading) {
        try {
            return addedDefault != null && value.equals(reading.apply(addedDefault));
        } catch (BadInputException defaultIsOfAnotherKind) {
            return false;
        }
    }
}
