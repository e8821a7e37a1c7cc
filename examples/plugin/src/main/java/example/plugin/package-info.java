/** An example of using rentbench from outside. */
@NullMarked
package example.plugin;

import org.jspecify.annotations.NullMarked;
