/** Names and parameters: how learners and principals are declared, and how users' values reach them. */
@NullMarked
package dev.rentbench.core.config;

import org.jspecify.annotations.NullMarked;
