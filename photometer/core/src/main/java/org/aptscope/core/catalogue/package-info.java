/**
 * The catalogue of eclipsing binaries, programmes made from it, and the lists that users import.
 */
@NullMarked
package org.aptscope.core.catalogue;

import org.jspecify.annotations.NullMarked;
