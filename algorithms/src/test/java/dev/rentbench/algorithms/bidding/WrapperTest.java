package dev.rentbench.algorithms.bidding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rentbench.algorithms.Bidder;
import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.RuleViolationException;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Checks bidders whose learner is a plug-in, including a plug-in that wraps another learner. */
class WrapperTest {
    private static final int WAIT = 5;
    private static final Parameter INNER = Parameter.required("inner", "the learner inside");
    private static final Parameter ACTIONS =
            Parameter.required("actions", "played in turn").asList();

    private static final Definition<LearnerFactory> ROTA = new Definition<>("rota", "", List.of(ACTIONS), entry -> {
        List<Integer> actions = entry.get(ACTIONS).items().stream()
                .map(item -> (int) item.whole(0, 9))
                .toList();
        return agent -> new Rota(actions);
    });

    @Test
    void aWrapperAndItsInnerLearnerPlayOnFromAnyAuction() {
        Catalog<LearnerFactory> catalog = wrapping(Learners.CATALOG);
        Bidder.Builder builder = Exchange.bidder("waiter", 1000)
                .catalog(catalog)
                .parameters(Map.of("inner", Map.of("name", "exp3", "eta", 0.01)));
        Exchange steady = Collapse.against(builder.start());
        Bidder restarted = builder.start();

        for (int auction = 1; auction <= 200; auction++) {
            restarted = Bidder.restore(restarted.save(), catalog);
            assertThat(Collapse.against(restarted).auction()).isEqualTo(steady.auction());
        }
        assertThat(builder.start().bid().sittingOut().orElseThrow()).startsWith("it waits");
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> Bidder.restore(steady.bidder().save()))
                .withMessageContaining("unknown learner 'waiter'");
    }

    @Test
    void anInnerLearnerThatCannotBeSavedIsNamedAndStillPlays() {
        Catalog<LearnerFactory> catalog = wrapping(new Catalog<>("learner", List.of(ROTA)));
        Bidder bidder = Exchange.bidder("waiter", 1000)
                .catalog(catalog)
                .parameters(Map.of("inner", Map.of("name", "rota", "actions", List.of(2, 1))))
                .start();
        Exchange exchange =
                new Exchange(Exchange.Odds.SURE, Exchange.Delay.fixed(0), Bidder.restore(bidder.save(), catalog));
        assertThat(exchange.play(WAIT + 2)).isEqualTo("0000021");

        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(exchange.bidder()::save)
                .withMessageContaining("Rota cannot be saved, as it does not implement SaveableLearner");
        assertThat(exchange.play(2)).isEqualTo("21");
    }

    @Test
    void anActionOutsideTheGameIsThePluginsFault() {
        Bidder bidder = Exchange.bidder("rota", 10)
                .catalog(new Catalog<>("learner", List.of(ROTA)))
                .parameters(Map.of("actions", List.of(3)))
                .start();

        assertThatExceptionOfType(RuleViolationException.class)
                .isThrownBy(bidder::bid)
                .withMessageContaining("action 3");
    }

    private static Catalog<LearnerFactory> wrapping(Catalog<LearnerFactory> inners) {
        return new Catalog<>("learner", List.of(new Definition<>("waiter", "", List.of(INNER), entry -> {
            LearnerFactory inner = inners.configure(entry.get(INNER)).factory();
            return agent -> new Waiter(agent, inner);
        })));
    }

    private record Rota(List<Integer> actions) implements Learner {
        @Override
        public int act(long period) {
            return actions.get((int) ((period - 1) % actions.size()));
        }

        @Override
        public void observe(long period, int action, int won, long paid) {}
    }

    /** Sits out for a while, and then creates its inner learner. */
    private static final class Waiter implements SaveableLearner {
        private final Agent agent;
        private final LearnerFactory factory;
        private @Nullable Learner inner;

        Waiter(Agent agent, LearnerFactory factory) {
            this.agent = agent;
            this.factory = factory;
        }

        @Override
        public int act(long period) {
            return inner == null ? 0 : inner.act(period - WAIT);
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            if (inner != null) {
                inner.observe(period - WAIT, action, won, paid);
            } else if (period == WAIT) {
                inner = createInner();
            }
        }

        @Override
        public Optional<String> sittingOut() {
            return inner == null ? Optional.of("it waits") : inner.sittingOut();
        }

        @Override
        public String stateName() {
            return "waiter";
        }

        @Override
        public void save(StateWriter out) {
            out.writeFlag(inner != null);
            if (inner != null) {
                out.writeLearner(inner);
            }
        }

        @Override
        public void restore(StateReader in, int version) {
            if (in.readFlag()) {
                inner = createInner();
                in.readLearner(inner);
            }
        }

        /**
         * Creates the inner learner after drawing a random number, because a real learner's constructor may draw too.
         */
        private Learner createInner() {
            agent.random().nextLong();
            return factory.create(agent);
        }
    }
}
