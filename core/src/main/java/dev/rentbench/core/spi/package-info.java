/**
 * Optional interfaces that a learner, a principal or a factory may implement. The built-in learners and principals use
 * only these same interfaces. The testkit's contracts notice which of them a class implements, and test those.
 *
 * <p>Most of the interfaces let an engine <i>leap</i>: draw the totals of a <i>block</i> of many periods at once,
 * instead of <i>stepping</i> through the periods one at a time.
 *
 * <ul>
 *   <li>A learner that repeats a cycle of actions can leap as a {@link dev.rentbench.core.spi.CycleLearner}. Any other
 *       can supply its own method as a {@link dev.rentbench.core.spi.LeapingLearner}.
 *   <li>A learner that draws its action at random can leap approximately as a {@link
 *       dev.rentbench.core.spi.tau.TauLeapingLearner}.
 *   <li>A learner that wraps another can leap along with it as a {@link dev.rentbench.core.spi.WrappingLearner}.
 *   <li>A principal must be a {@link dev.rentbench.core.spi.SteadyPrincipal} for any learner to leap against it.
 *   <li>A {@link dev.rentbench.core.spi.SaveableLearner} can be saved, and restored in another process.
 *   <li>A learner's factory tells audits how the learner decides with {@link dev.rentbench.core.spi.DeclaresRules}.
 *   <li>A principal's factory gets copies of the agent's algorithm as a {@link
 *       dev.rentbench.core.spi.CopyingPrincipalFactory}.
 *   <li>A plug-in adds attacks for audits to search with an {@link dev.rentbench.core.spi.attack.AttackFamily}.
 * </ul>
 */
@NullMarked
package dev.rentbench.core.spi;

import org.jspecify.annotations.NullMarked;
