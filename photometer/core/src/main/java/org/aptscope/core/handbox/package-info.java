/**
 * The handbox: sixteen keys and two lines of sixteen characters, with a menu from {@code menu.csv}.
 * The same keys and display serve the web console's on-screen handbox.
 */
@NullMarked
package org.aptscope.core.handbox;

import org.jspecify.annotations.NullMarked;
