package dev.rentbench.audit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.guard.DeclaresGuard;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.Games;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DeclaredGuardTest {
    private static final Game GAME = new Game(3, 20_000);
    private static final LearnerFactory UCB = Learners.named("ucb");
    private static final Guard GUARD = new Guard(UCB, 0.1);
    private static final GuardRule RULE = new GuardRule(GAME, 0.1);

    /** A plug-in's own learner, which passes every call on to another. */
    private static class Wrapper implements Learner {
        private final Learner inner;

        Wrapper(Learner inner) {
            this.inner = inner;
        }

        @Override
        public int act(long period) {
            return inner.act(period);
        }

        @Override
        public void observe(long period, int action, int won, long paid) {
            inner.observe(period, action, won, paid);
        }
    }

    /** Declares {@link #RULE}, whatever it wraps. */
    private static final class DeclaringWrapper extends Wrapper implements DeclaresGuard {
        private final long type;

        DeclaringWrapper(LearnerFactory inner, Agent agent) {
            super(inner.create(agent));
            type = agent.type();
        }

        @Override
        public GuardRule guardRule() {
            return RULE;
        }

        @Override
        public long guardedType() {
            return type;
        }
    }

    @SuppressWarnings("UnnecessaryMethodReference") // The reference hides that the factory is a Guard.
    @Test
    void aFactoryThatDelegatesAndAWrapperThatDeclaresBothKeepTheRule() {
        List<LearnerFactory> honest = List.of(GUARD, GUARD::create, agent -> new DeclaringWrapper(GUARD, agent));

        assertThat(honest)
                .allSatisfy(factory -> assertThat(DeclaredGuard.of(game(factory)))
                        .isEqualTo(new DeclaredGuard(Optional.of(RULE), false)));
    }

    @Test
    void aGuardThatIsNotAlwaysGivenTheAuditedGameAndTypeHasNoRule() {
        List<LearnerFactory> others = List.of(
                agent -> GUARD.create(new Agent(agent.game(), Math.min(300_000, agent.type()), agent.random())),
                agent -> GUARD.create(new Agent(new Game(3, 40_000), agent.type(), agent.random())),
                agent -> (agent.random().nextInt(10) == 0 ? UCB : GUARD).create(agent),
                agent -> (agent.type() > 300_000 ? new Guard(UCB, 0.5) : GUARD).create(agent));

        assertThat(others)
                .allSatisfy(factory -> assertThat(DeclaredGuard.of(game(factory)))
                        .isEqualTo(new DeclaredGuard(Optional.empty(), false)));
    }

    /** The learners have no baseline, a higher cap than they declare, and a guard that never sees a loss. */
    @Test
    void aFalseDeclarationIsBroken() {
        LearnerFactory blindToLosses = agent -> new Wrapper(GUARD.create(agent)) {
            @Override
            public void observe(long period, int action, int won, long paid) {
                super.observe(period, action, action > 0 && paid < 300_000 ? 1 : won, paid);
            }
        };

        assertThat(List.of(UCB, new Guard(UCB, 0.5), blindToLosses)).allSatisfy(inner -> {
            Declarations declared = Declarations.of(game(agent -> new DeclaringWrapper(inner, agent)));
            assertThat(declared.guard()).isEmpty();
            assertThat(declared.broken()).isTrue();
        });
    }

    @Test
    void anUndeclaredGuardIsRecognisedWithItsHeadroomButDeclaresNothing() {
        AuditedGame hidden = game(agent -> new Wrapper(GUARD.create(agent)));

        assertThat(GuardCheck.guess(hidden)).contains(RULE);
        assertThat(Declarations.of(hidden)).isEqualTo(new Declarations(Optional.empty(), Optional.empty(), false));
    }

    @Test
    void noOtherBuiltInLearnerIsTakenForAGuard() {
        assertThat(Learners.CATALOG.names())
                .filteredOn(name -> GuardCheck.guess(game(Learners.named(name))).isPresent())
                .containsExactly("guard");
    }

    private static AuditedGame game(LearnerFactory factory) {
        return new AuditedGame(Games.named("mine", factory), Games.population(Games.USUAL), GAME);
    }
}
