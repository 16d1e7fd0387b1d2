/** The routes that edit the home's files, which also work with no server running. */
@NullMarked
package org.aptscope.api.home;

import org.jspecify.annotations.NullMarked;
