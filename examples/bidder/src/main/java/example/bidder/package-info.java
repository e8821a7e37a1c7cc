/** An example of using rentbench from outside. */
@NullMarked
package example.bidder;

import org.jspecify.annotations.NullMarked;
