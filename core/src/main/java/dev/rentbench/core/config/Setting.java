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

/**
 * One value that a user wrote, with methods that read it as a number, an amount of money, a list and so on. Every error
 * names the place where the value was written. Reading a value also makes it part of its entry's identity.
 *
 * @since release 1
 */
public final class Setting {

    private final Node node;
    private final String path;
    private final Context context;

    /** Collects the values read from the learner's or principal's entry that this value belongs to. */
    private final Identity identity;

    /**
     * The catalogue that is reading this value's entry, and that reads any nested entry. It is null outside entries.
     */
    private final @Nullable Catalog<?> catalog;

    /** The parameter's default if the parameter was declared with {@link Parameter#added}, and null otherwise. */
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

    /** Returns the number of actions in the experiment that this value belongs to, counting action 0. */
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

    /** Throws {@link BadInputException} if this map has a key that is not one of the parameters. */
    public void allowOnly(List<Parameter> parameters) {
        List<String> names = parameters.stream().map(Parameter::name).distinct().toList();
        fields().forEach((key, value) -> {
            if (!names.contains(key)) {
                throw child(value, path).error(Spelling.unknown("key", key, names));
            }
        });
    }

    /** Returns the parameter's value in this map, or nothing if the user left the key out. */
    public Optional<Setting> find(Parameter parameter) {
        return Optional.ofNullable(fields().get(parameter.name())).map(value -> valueOf(parameter, value, context));
    }

    /** Returns the parameter's value in this map, or else its default. Throws if there is neither. */
    public Setting get(Parameter parameter) {
        return find(parameter).orElseGet(() -> {
            if (parameter.presence() == Presence.REQUIRED || parameter.presence() == Presence.DERIVED) {
                throw error("'" + parameter.name() + "' is missing (" + parameter.meaning() + ")");
            }
            return valueOf(parameter, new Node.Scalar(parameter.fallback(), place()), Context.of(actions()));
        });
    }

    /**
     * Returns all keys and values of this map. It is for maps whose keys the user chooses, such as column names.
     *
     * @since release 2
     */
    public Map<String, Setting> entries() {
        Map<String, Setting> entries = new LinkedHashMap<>();
        fields().forEach((key, value) -> entries.put(key, child(value, path + "." + key)));
        return entries;
    }

    /** Returns the items of this list, and throws if there are none. A single value counts as a list of one. */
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

    /** Returns the items of this list, and throws unless there is exactly one for each action, counting action 0. */
    public List<Setting> perAction() {
        List<Setting> items = items();
        if (items.size() != actions()) {
            throw error("needs a value for each of the " + actions() + " actions, from action 0, but has "
                    + items.size() + "; change the list or 'actions'");
        }
        return items;
    }

    public String text() {
        return readIntoIdentity(Setting::written);
    }

    public String oneOf(String kind, List<String> choices) {
        if (!choices.contains(written())) {
            throw error(Spelling.unknown(kind, written(), choices));
        }
        return text();
    }

    public boolean flag() {
        return readIntoIdentity(Setting::parsedFlag);
    }

    public BigDecimal decimal() {
        return readIntoIdentity(setting -> setting.parsed().stripTrailingZeros());
    }

    /**
     * Reads a finite number that must pass the test. {@code expected} is a phrase such as "above 0", which follows
     * "must be" in the error message.
     */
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

    /** Reads an amount from 0 to {@code max-price} in the user's currency, and returns it in micros. */
    public int money() {
        return readIntoIdentity(Setting::parsedMoney);
    }

    /**
     * Reads the price log that this entry names, and returns its prices in micros. The prices become part of the
     * entry's identity, from which random seeds are derived. The file's path and layout do not, so moving the file
     * changes no seed.
     */
    public int[] prices() {
        int[] prices = context.priceLogs().read(asEntryOf(catalog), context.money());
        identity.includeLog(path, () -> prices);
        return prices;
    }

    /**
     * Reads a price log as {@link #prices} does, and also applies the keys that select and weight its rows, which
     * {@link Context.PriceLogs#select} lists.
     *
     * @since release 2
     */
    public WeightedPrices weightedPrices() {
        WeightedPrices log = context.priceLogs().select(asEntryOf(catalog), context.money());
        identity.includeLog(path, log);
        return log;
    }

    /**
     * Reads this value as the entry of a learner that another learner wraps. The wrapped learner may be any in the
     * catalogue, including a plug-in's.
     *
     * @since release 2
     */
    public LearnerFactory learner() {
        Catalog.Variant<?> inner = catalog == null ? null : catalog.read(asEntryOf(catalog));
        if (inner == null || !(inner.entry().factory() instanceof LearnerFactory factory)) {
            throw error("a learner can be named only within another learner's entry");
        }
        identity.includeLearner(path, inner);
        return factory;
    }

    /**
     * Returns the value in the short form that labels use. A single value is as written, a list is like {@code [1 2]},
     * and a map with the name {@code mine} and one more key is like {@code (mine rate=0.1)}.
     *
     * @since release 2
     */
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

    /**
     * Expands the short form of a map: a single value becomes a map with that value under the key. A map or list is
     * returned unchanged.
     */
    Setting asMapWith(Parameter key) {
        return node instanceof Node.Scalar ? child(new Node.Mapping(Map.of(key.name(), node), place()), path) : this;
    }

    /**
     * Adds this value's raw text to the entry's identity, from which random seeds are derived. It is for values that
     * nothing has parsed, because parsing a value already adds it.
     */
    void identifyAsWritten() {
        readIntoIdentity(Setting::asWritten);
    }

    /**
     * Returns the raw text of this value, which may be a list or map. Each single value is followed by the experiment's
     * highest price, as in "2 of 10", because the value might be an amount of money, whose meaning depends on that
     * price.
     */
    private String asWritten() {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text() + " of " + context.money().maxPrice();
        }
        if (node instanceof Node.Sequence list) {
            Stream<String> items =
                    list.items().stream().map(item -> child(item, path).asWritten());
            return items.toList().toString();
        }
        Map<String, String> parts = new TreeMap<>();
        fields().forEach((key, value) -> parts.put(key, child(value, path).asWritten()));
        return parts.toString();
    }

    /** Returns a copy of this map in which the key has the given value. */
    Setting with(Parameter key, Setting value) {
        Map<String, Node> fields = new LinkedHashMap<>(fields());
        fields.put(key.name(), value.node);
        return child(new Node.Mapping(fields, place()), path);
    }

    /**
     * Returns a copy of this value that stands as a learner's or principal's entry of its own. The copy has a new,
     * empty identity (the record of values read, from which random seeds are derived), so reading from it does not
     * change the identity of the enclosing entry.
     */
    Setting asEntryOf(@Nullable Catalog<?> reader) {
        return new Setting(node, path, context, new Identity(path), reader, null);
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
        String valuePath = path.isEmpty() ? parameter.name() : path + "." + parameter.name();
        return new Setting(value, valuePath, valueContext, identity, catalog, fallback);
    }

    Map<String, Node> fields() {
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

    /**
     * Parses this value with the given function, and records the result in the entry's identity, from which random
     * seeds are derived. The default value of a parameter declared with {@link Parameter#added} is left out, so that
     * adding such a parameter changes no existing seed.
     */
    private <T> T readIntoIdentity(Function<Setting, T> reading) {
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
