/** What the driver of a mount implements. */
@NullMarked
package org.aptscope.core.mount.driver;

import org.jspecify.annotations.NullMarked;
