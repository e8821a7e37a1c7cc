/**
 * What a learner or principal may offer beyond its two methods. All of it is optional, and the built-in ones use nothing
 * else. The testkit's contracts check what is offered.
 *
 * <ul>
 *   <li>A learner leaps as a {@link dev.rentbench.core.spi.CycleLearner}, or with a method of its own as a {@link
 *       dev.rentbench.core.spi.LeapingLearner}.
 *   <li>One that draws its action at random leaps approximately as a {@link
 *       dev.rentbench.core.spi.tau.TauLeapingLearner}.
 *   <li>One that wraps another leaps with it as a {@link dev.rentbench.core.spi.WrappingLearner}.
 *   <li>A principal lets them as a {@link dev.rentbench.core.spi.SteadyPrincipal}.
 *   <li>A learner outlives its process as a {@link dev.rentbench.core.spi.SaveableLearner}.
 *   <li>A learner's factory tells audits how it decides with {@link dev.rentbench.core.spi.DeclaresRules}.
 *   <li>A principal's factory gets copies of the agent's algorithm as a {@link
 *       dev.rentbench.core.spi.CopyingPrincipalFactory}.
 *   <li>A plug-in gives audits more to search with an {@link dev.rentbench.core.spi.attack.AttackFamily}.
 * </ul>
 */
@NullMarked
package dev.rentbench.core.spi;

import org.jspecify.annotations.NullMarked;
