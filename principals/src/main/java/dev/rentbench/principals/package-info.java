/** The built-in principals: the sellers or platforms that a learner plays against. */
@NullMarked
package dev.rentbench.principals;

import org.jspecify.annotations.NullMarked;
