/**
 * The principal {@code read-then-price}, which infers the agent's type from the learner's actions, and then sets prices
 * for that type with a feedback controller.
 */
@NullMarked
package dev.rentbench.principals.internal.controller;

import org.jspecify.annotations.NullMarked;
