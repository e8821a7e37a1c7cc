package dev.rentbench.experiments.store;

import dev.rentbench.experiments.results.BestFixed;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;

/** The latest run's best fixed actions. A store of format 1 lacks the table. */
record BestFixedTable(Database database) {
    void replace(Map<BestFixed.Key, BestFixed> all) {
        database.execute("CREATE TABLE IF NOT EXISTS best_fixed"
                + " (principal TEXT, type_micros INTEGER, horizon INTEGER, action INTEGER, utility REAL)");
        database.execute("DELETE FROM best_fixed");
        all.forEach((key, best) -> database.execute(
                "INSERT INTO best_fixed VALUES (?, ?, ?, ?, ?)",
                key.principal(),
                key.type(),
                key.horizon(),
                best.action().orElseThrow(),
                best.utility()));
    }

    Map<BestFixed.Key, BestFixed> read() {
        Map<BestFixed.Key, BestFixed> all = new LinkedHashMap<>();
        if (database.number("SELECT count(*) FROM sqlite_master WHERE name = 'best_fixed'") > 0) {
            database.query(
                    "SELECT * FROM best_fixed",
                    row -> all.put(
                            new BestFixed.Key(row.getString(1), row.getLong(2), row.getLong(3)),
                            new BestFixed(OptionalInt.of(row.getInt(4)), row.getDouble(5))));
        }
        return all;
    }
}
